#include "lookup/signatures.h"

sd_slack sd_slack_for(const sd_seeker *seeker, const sd_probe *probe, const sd_bucket *bucket)
{
    /* A signature has 32 bits, so a larger slack would tell nothing more. */
    size_t most = sd_min(probe->size, bucket->size);
    size_t enough =
        sd_least_common(&seeker->index->plan, probe->size, bucket->size, SIZE_MAX,
                        sd_steps_bound(seeker, probe, bucket->size), sd_excess(most, 32), most);
    return (sd_slack){probe->size - enough, bucket->size - enough};
}

size_t sd_sieve_run(const sd_probe *probe, sd_run run, sd_slack slack, uint32_t *ranks)
{
    size_t count = sd_current_tier()->sieve(run.signatures, run.count, probe->signature,
                                            (uint32_t)slack.lack, (uint32_t)slack.add, ranks);
    for (size_t i = 0; i < count; i++)
        ranks[i] = run.ranks ? run.ranks[ranks[i]] : (uint32_t)run.first + ranks[i];
    return count;
}
