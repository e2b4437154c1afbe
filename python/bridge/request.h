// What the C and the Go half of the bridge share.
#ifndef BANDALIGN_REQUEST_H
#define BANDALIGN_REQUEST_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
  const char *start;
  size_t size;
} span;

// The first fields are those of service.Request. Go sets the last two, and C frees the reply.
typedef struct {
  span operation;
  int64_t handle, number;
  span *items;
  size_t count;
  uintptr_t job;
  char *reply;
} request;

void bandalignStart(request *r);
void bandalignWait(request *r, int cancel);

#endif
