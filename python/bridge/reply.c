// cmd/internal/service/reply.go describes the tags. Every supported CPU is little-endian.
#include "objects.h"
// Python's header must come first.
#include <string.h>

static void read_word(const char **reply, void *word) {
  memcpy(word, *reply, sizeof(int64_t));
  *reply += sizeof(int64_t);
}

static PyObject *read_tuple(const char **reply, Py_ssize_t size) {
  PyObject *tuple = PyTuple_New(size);
  for (Py_ssize_t i = 0; tuple && i < size; i++) {
    PyObject *value = read_reply(reply);
    if (!value || PyTuple_SetItem(tuple, i, value) < 0) Py_CLEAR(tuple);
  }
  return tuple;
}

static PyObject *raise_failure(const char **reply, PyObject *type) {
  PyObject *arguments = read_reply(reply);
  if (arguments) PyErr_SetObject(type, arguments);
  Py_XDECREF(arguments);
  return NULL;
}

PyObject *read_reply(const char **reply) {
  int64_t number;
  double real;
  switch (*(*reply)++) {
    case 'N':
      return Py_NewRef(Py_None);
    case 'T':
      return Py_NewRef(Py_True);
    case 'F':
      return Py_NewRef(Py_False);
    case 'i':
      read_word(reply, &number);
      return PyLong_FromLongLong(number);
    case 'f':
      read_word(reply, &real);
      return PyFloat_FromDouble(real);
    case 's':
      read_word(reply, &number);
      *reply += number;
      return PyUnicode_DecodeUTF8(*reply - number, number, "replace");
    case '(':
      read_word(reply, &number);
      return read_tuple(reply, number);
    case 'V':
      return raise_failure(reply, PyExc_ValueError);
    case 'O':
      return raise_failure(reply, PyExc_OSError);
    default:
      return raise_failure(reply, PyExc_RuntimeError);
  }
}
