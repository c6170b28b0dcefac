/* The built-in tables of costs: s is next to a on the keyboard, and 0 and 1 look like O and l. */
#include <stdio.h>
#include <stringdist.h>

int main(void)
{
    printf("%g %g\n", sd_distance("lv:costs=qwerty", "cat", "cst"),
           sd_distance("lv:costs=qwerty", "cat", "cot"));
    printf("%g\n", sd_distance("lv:costs=ocr", "Oslo", "0s1o"));
    return 0;
}
