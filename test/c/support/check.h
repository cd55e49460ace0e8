/* What every check.c begins with: the module `m`, and short ways to test its calls. */
#ifndef CHECK_H
#define CHECK_H

#undef NDEBUG
#include "m_c.h"

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define OK(call) assert(fails(call, M_OK))
#define TEXT(literal) literal, sizeof literal - 1
/* Runs a test, which must release all that it got. */
#define RUN(test) (test(), assert(m_live_handles() == 0 && #test))

/* Whether the call ended with this status. Releases the error. */
static inline bool fails(m_error* error, m_status status) {
    bool same = m_error_status(error) == status;
    if (!same) fprintf(stderr, "status %d, not %d: %s\n", m_error_status(error), status, m_error_message(error));
    m_release(error);
    return same;
}

/* The same for a refusal, which has no type and whose message holds this text. */
static inline bool refuses(m_error* error, m_status status, const char* text) {
    bool same = !*m_error_type(error) && strstr(m_error_message(error), text);
    if (!same) fprintf(stderr, "type \"%s\", message \"%s\"\n", m_error_type(error), m_error_message(error));
    return fails(error, status) && same;
}

/* Whether the string holds this text. Releases the string. */
static inline bool says(m_string* string, const char* text) {
    bool same = string && m_string_size(string) == strlen(text) && !strcmp(m_string_data(string), text);
    m_release(string);
    return same;
}

#endif
