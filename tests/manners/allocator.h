/* Stands between the whole process and glibc's allocator, to count blocks and to refuse them. */
#ifndef BAROFLOW_TESTS_ALLOCATOR_H
#define BAROFLOW_TESTS_ALLOCATOR_H

#include <stdbool.h>

long live_blocks(void);

/* Grants `granted` more requests, and then refuses one, or all that follow. */
void refuse_after(long granted, bool all);
/* Grants everything again. Returns whether anything was refused. */
bool stop_refusing(void);

/* Requests between these two are granted, and not counted. */
long pause_refusing(void);
void resume_refusing(long grants);

#endif
