/* The tests of each tool. */
#ifndef TESTS_TOOLS_PARTS_H
#define TESTS_TOOLS_PARTS_H

#include "stand.h"

void add_pen_tests(TCase *tests);
void add_recogniser_tests(TCase *tests);
void add_eraser_tests(TCase *tests);
void add_choosing_tests(TCase *tests);
void add_handling_tests(TCase *tests);
void add_action_tests(TCase *tests);
void add_maker_tests(TCase *tests);
void add_belonging_tests(TCase *tests);
void add_instrument_tests(TCase *tests);
void add_crowd_tests(TCase *tests);

#endif
