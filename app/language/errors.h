/* Errors in the user's language. They are made in English, on any thread and in any process, and
 * stay so for the command line and the log. The common ones are known again where they are shown.
 * Main thread only. */
#ifndef MH_LANGUAGE_ERRORS_H
#define MH_LANGUAGE_ERRORS_H

/* For free(). Of "WHAT: CAUSE" each part is translated if it is known, and else left as it is. */
char *mh_say_error(const char *message);

#endif
