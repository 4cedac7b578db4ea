/* Handwriting from the corpus, read by the program's own importer. */
#ifndef TESTS_REAL_HANDWRITING_H
#define TESTS_REAL_HANDWRITING_H

#include "people/handwriting.h"

/* Without the corpus it is invented, and a line on stdout says so. */
handwriting handwriting_of_corpus(void);

#endif
