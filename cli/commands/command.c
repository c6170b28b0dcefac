#include <config.h>

#include "commands/command.h"

#define TEXT_FLAGS (FLAG_BIT(FLAG_METHOD) | FLAG_BIT(FLAG_IGNORE) | FLAG_BIT(FLAG_UNIT))
#define METHOD_FLAGS                                                                               \
    (TEXT_FLAGS | FLAG_RANGE(FLAG_CORPUS, FLAG_CORPUS_SHEET) | FLAG_BIT(FLAG_MAX_DIST) |           \
     FLAG_BIT(FLAG_THREADS))
#define FILE_FLAGS (INPUT_FLAGS & ~FLAG_BIT(FLAG_BLOCK))
#define LOOKUP_FLAGS (METHOD_FLAGS | FLAG_BIT(FLAG_MIN_SIMILARITY) | INPUT_FLAGS)
#define TABLE_FLAGS (LOOKUP_FLAGS | FLAG_BIT(FLAG_EXCLUDE_SELF))
#define MATCH_FLAGS (TABLE_FLAGS | FLAG_BIT(FLAG_SIMILARITY))
#define GROUP_FLAGS FLAG_RANGE(FLAG_UNIQUE, FLAG_CANONICAL)
#define KEEP_FLAGS FLAG_RANGE(FLAG_TOP, FLAG_ALL)

#define EXACT_BY_DEFAULT "Without --max-dist or --min-similarity, only distance 0 counts.\n"
#define RANKING "With --similarity, or --min-similarity alone, closest means most similar.\n"
#define SEVERAL_COLUMNS                                                                            \
    "--column may repeat, as NAME or NAME=SPEC. Rows then match if every column is\n"              \
    "within its bound, and their distance is the sum. A NAME such as given+family\n"               \
    "joins those columns by a space.\n"

const struct command commands[] = {
    {"distance", "A B", 2, 2, true,
     METHOD_FLAGS | FILE_FLAGS | FLAG_BIT(FLAG_FILES) | FLAG_BIT(FLAG_SIMILARITY), "osa",
     run_distance, "the distance between two strings, or two files row by row",
     "Prints the cost of turning string B into string A; inf if that is not defined\n"
     "or is above the bound.\n",
     "  stringdist distance kitten sitting\n"
     "  stringdist distance -m jw:p=0.1 --similarity MARTHA MARHTA\n"
     "  stringdist distance --files typed.txt meant.txt\n"},

    {"matrix", "ROWS [COLUMNS]", 1, 2, true,
     METHOD_FLAGS | FILE_FLAGS | FLAG_BIT(FLAG_SIMILARITY) | FLAG_BIT(FLAG_TYPE), "osa", run_matrix,
     "the distances between all values of one file and all of another",
     "Writes a row for each value of ROWS, with its distance to each value of COLUMNS,\n"
     "or of ROWS itself. The matrix is streamed, and need not fit in memory.\n",
     "  stringdist matrix typos.txt words.txt\n"
     "  stringdist matrix firms.csv --column name --type uint8 -o distances.npy\n"},

    {"amatch", "QUERIES TABLE", 2, 2, true, MATCH_FLAGS, "osa", run_amatch,
     "the closest entry of a table for each query",
     "Prints query, index, match and distance: the closest entry within the bound, and\n"
     "the first one in a tie. index counts the entries of TABLE from 1.\n" EXACT_BY_DEFAULT RANKING,
     "  stringdist amatch typos.txt words.txt --max-dist 2\n"
     "  stringdist amatch names.txt firms.csv -c name -m tfidf -i style -d 0.5\n"},

    {"ain", "QUERIES TABLE", 2, 2, true, TABLE_FLAGS, "osa", run_ain,
     "whether each query is close to any entry of a table",
     "Prints query and found, which is true or false.\n" EXACT_BY_DEFAULT,
     "  stringdist ain typos.txt words.txt --max-dist 1\n"},

    {"nearest", "QUERIES TABLE", 2, 2, true, MATCH_FLAGS | KEEP_FLAGS, "osa", run_nearest,
     "the k closest entries for each query, or all ties",
     "Prints query, index, match and distance for each match, the closest first.\n"
     "There is no bound unless one is given.\n" RANKING,
     "  stringdist nearest typos.txt words.txt --top 3\n"
     "  echo recieve | stringdist nearest - words.txt --ties\n"
     "  stringdist nearest names.txt names.txt --exclude-self --similarity\n"},

    {"link", "FILE...", 1, SIZE_MAX, true,
     INPUT_FLAGS | FLAG_BIT(FLAG_TOP) | FLAG_BIT(FLAG_ONE_TO_ONE) | FLAG_BIT(FLAG_KEEP_UNMATCHED) |
         GROUP_FLAGS | FLAG_RANGE(FLAG_MIN_SCORE, FLAG_LINKER) | FLAG_BIT(FLAG_THREADS),
     "osa", run_link, "the rows that mean the same, in one file or more, with no settings",
     "Learns from the files how much each column and word says, and sets a threshold.\n"
     "With two files, it writes each row of the first beside its match in the second,\n"
     "then their score, from 0 to 1. With one, it adds the column group, which counts\n"
     "from 1. Three or more files, or two with --merge or --canonical, are stacked and\n"
     "grouped, with the column source. --top lists candidates, however poor they are.\n"
     "Without --column, it pairs the files' columns by name or by what they hold, and\n"
     "leaves out row numbers. --column may repeat, as NAME or NAME=SPEC. A spec says\n"
     "how to compare the column, and no pair outside its max= is linked.\n"
     "To correct it, type yes or no in the column match of a --review file, and give\n"
     "that to --labels. --save keeps the rows and what was learned, for --linker.\n"
     "On a terminal, or with --verbose, it ends with the columns' kinds and weights,\n"
     "the scores, the pairs nearest to the threshold, and the largest groups.\n",
     "  stringdist link invoices.csv suppliers.csv --keep-unmatched -o both.xlsx\n"
     "  stringdist link a.csv b.csv -c name -c street --one-to-one --explain\n"
     "  stringdist link a.csv b.csv -c first -c last=jw:max=0.15 -c amount=number\n"
     "  stringdist link people.csv --block country --min-score 0.9 --unique\n"
     "  stringdist link shop.csv fair.csv web.csv --merge -o customers.csv\n"
     "  stringdist link people.csv --review pairs.xlsx -o groups.csv\n"
     "  stringdist link people.csv --labels pairs.xlsx --merge --save people.linker\n"
     "  stringdist link new.csv --linker people.linker --top 3\n"},

    {"join", "LEFT RIGHT", 2, 2, true,
     MATCH_FLAGS | KEEP_FLAGS | FLAG_RANGE(FLAG_ONE_TO_ONE, FLAG_OPTIONAL) |
         FLAG_BIT(FLAG_KEEP_UNMATCHED),
     "osa", run_join, "the rows of two files side by side, where their values are close",
     "Writes each row of LEFT beside its closest row of RIGHT, then their distance.\n"
     "A column name that both files have gets _left and _right. Without --max-dist or\n"
     "--min-similarity, the closest row is taken however far it is.\n" RANKING SEVERAL_COLUMNS,
     "  stringdist join a.csv b.csv --column name -m tfidf --ignore style \\\n"
     "      --min-similarity 0.5 -o both.csv\n"
     "  stringdist join a.csv b.csv --left-column firm --right-column name \\\n"
     "      --block city --ignore case,punctuation -d 2 --all --keep-unmatched\n"
     "  stringdist join a.xlsx b.xlsx -c name=jw:max=0.15 -c street=osa:max=2 \\\n"
     "      --one-to-one -o both.xlsx\n"
     "  stringdist join a.csv b.csv -c given+family=jw:max=0.1 \\\n"
     "      -c born=date:max=1 --optional born\n"},

    {"dedupe", "FILE", 1, 1, false, LOOKUP_FLAGS | FLAG_BIT(FLAG_OPTIONAL) | GROUP_FLAGS, "osa",
     run_dedupe, "each row with the number of its group of near-duplicates",
     "Adds the column group, which counts from 1. Rows share a group if a chain of\n"
     "close values links them.\n" EXACT_BY_DEFAULT SEVERAL_COLUMNS,
     "  stringdist dedupe firms.csv --column name --ignore case,punctuation -d 1\n"
     "  stringdist dedupe names.txt --min-similarity 0.9 --unique\n"
     "  stringdist dedupe orders.csv -c country -i style -d 1 --canonical\n"
     "  stringdist dedupe people.csv -c first -c last -c born=hamming:max=1 -d 2\n"},

    {"find", "PATTERN [FILE]...", 1, SIZE_MAX, false,
     METHOD_FLAGS | FILE_FLAGS | FLAG_BIT(FLAG_MIN_SIMILARITY) |
         FLAG_RANGE(FLAG_EVERY_PLACE, FLAG_WINDOW),
     "osa", run_find, "the lines that hold something close to a pattern",
     "Prints line, start, end, match and distance for the best place in each line, and\n"
     "then the line. start and end count characters from 1. With --column, it searches\n"
     "that column of a table and keeps whole rows. No FILE means standard "
     "input.\n" EXACT_BY_DEFAULT,
     "  stringdist find recieve letter.txt --max-dist 1\n"
     "  stringdist find 'connection refused' -d 2 --ignore case --lines *.log\n"
     "  stringdist find tarnwick invoices.csv --column name -d 1 --ignore case\n"},

    {"align", "A B", 2, 2, false, TEXT_FLAGS, "osa", run_align,
     "two strings, one above the other, with their edits marked",
     "Shows the cheapest edits that turn string B into string A, for lcs, lv, osa or\n"
     "dl: D deletes, I inserts, S substitutes and T transposes. With --format, it\n"
     "lists them as rows of edit, a_position, b_position, a, b and cost.\n",
     "  stringdist align sitting kitten\n"
     "  stringdist align --unit word 'the cat sat down' 'a cat sat'\n"
     "  stringdist align receive recieve --format jsonl\n"},

    {"qgrams", "FILE...", 1, SIZE_MAX, false, TEXT_FLAGS | FILE_FLAGS | FLAG_BIT(FLAG_Q), "qgram",
     run_qgrams, "how often each run of q characters occurs",
     "Prints each q-gram, in the order of code points, with its count in each file.\n",
     "  stringdist qgrams -q 2 typos.txt words.txt\n"},

    {"methods", "", 0, 0, false, 0, "osa", run_methods, "the methods, and what each one reads",
     "Lists each method with the keys and the weights that it reads. A spec, for\n"
     "--method, is name[:key=value,...].\n"
     "\nKeys:\n"
     "  w=D/I/S/T          the cost of a deletion/insertion/substitution/transposition\n"
     "  costs=qwerty|ocr   cheaper substitutions of close keys, or of look-alikes\n"
     "  q=N                the length of a q-gram (default 1; for tfidf, 3)\n"
     "  short=inf|count    a string shorter than q is infinitely far, or has no q-gram\n"
     "                     (default: count where values are matched, else inf)\n"
     "  p=P                the reward for a common prefix, 0 to 0.25\n"
     "  bt=D               p applies only where the Jaro distance is above D\n"
     "  offset=N           how far a Sift method looks ahead (default 5)\n"
     "  decimal=point|comma\n"
     "                     how number reads 1,234 (default: as its column, or point)\n"
     "  order=dmy|mdy      how date reads 3/4/1970 (default: as its column); for two\n"
     "                     files, both keys may be left/right, as in order=dmy/mdy\n"
     "  max=D              as --max-dist\n"
     "  normalized=no|yes  the distance is 1 less the similarity\n"
     "  unit=codepoint|grapheme|word|byte   as --unit\n"
     "  ignore=style|case|accents|marks|compat|punctuation|space|order|form\n"
     "                     as --ignore, joined by +; style is short for\n"
     "                     compat+case+marks+punctuation\n"
     "\nThe parts of sift4_general, each with its default first:\n"
     "  tokens=symbols|ngrams|words|letter_counts\n"
     "  matcher=equal|similar\n"
     "  match_value=one|similarity\n"
     "  run_value=identity|reward|power\n"
     "  crossing_cost=one|by_gap\n",
     "  stringdist methods\n"
     "  stringdist distance -m osa:w=1/1/1/0.5 form from\n"
     "  stringdist distance -m lv:costs=ocr HELL0 HELLO\n"
     "  stringdist distance -m date:order=mdy 3/4/2026 09.03.2026\n"},

    {0},
};
