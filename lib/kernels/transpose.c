/* Transposes cells of any size, a square in each 16 bytes of a vector.
 * Invariant: a round of interleaving rotates the bits of (vector, lane) by one, so as many rounds
 * as a lane's number has bits exchange the two. */
#include "kernels/shuffle.h"

SD_INLINE bool transpose_cells(const char *cells, size_t pitch, size_t rows, char *out,
                               size_t out_pitch, int bits)
{
    const size_t side = SD_TURNED_BYTES * 8 / (size_t)bits;
    for (size_t row = 0; row < rows; row += LANES(bits), out += sizeof(vec)) {
        vec square[SD_TURNED_BYTES], mixed[SD_TURNED_BYTES];
        SD_UNROLL
        for (size_t v = 0; v < side; v++)
            square[v] = load_parts(cells + (row + v) * pitch, side * pitch);
        SD_UNROLL
        for (size_t round = 1; round < side; round *= 2) {
            SD_UNROLL
            for (size_t v = 0; v < side; v++)
                mixed[v] = interleave(square[v / 2], square[v / 2 + side / 2], v % 2, bits);
            SD_UNROLL
            for (size_t v = 0; v < side; v++)
                square[v] = mixed[v];
        }
        SD_UNROLL
        for (size_t v = 0; v < side; v++)
            memcpy(out + v * out_pitch, &square[v], sizeof(vec));
    }
    return true;
}

void IN_TIER(sd_transpose)(const char *cells, size_t pitch, size_t rows, size_t size, char *out,
                           size_t out_pitch)
{
    WITH_BITS(size * 8, transpose_cells, cells, pitch, rows, out, out_pitch);
}
