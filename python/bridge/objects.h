// Conversions between Python's objects and the bytes that Go takes and gives.
#ifndef BANDALIGN_OBJECTS_H
#define BANDALIGN_OBJECTS_H

#include <Python.h>

#include "request.h"

// Points letters at those of a sequence, and returns 0 or else -1 with an exception set. They stay
// in place until the lock, which must start as zeros, is released.
int borrow_letters(PyObject *sequence, span *letters, Py_buffer *lock);

// Returns the value that a reply starts with and moves past it, or raises the reply's failure.
PyObject *read_reply(const char **reply);

#endif
