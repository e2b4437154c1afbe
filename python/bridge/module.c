// The functions of bandalign._native.
#include "objects.h"
// Python's header must come first.
#include <pthread.h>
#include <stdlib.h>

// Up to so many letters, handing over the GIL takes longer than the call.
enum { kFewLetters = 1024, kFewItems = 4 };

// A Go runtime does not survive fork, and entering it there could hang.
static int forked;

static void note_fork(void) { forked = 1; }

// Runs a request to its reply, and returns -1 if the handler of a signal has raised meanwhile.
static int run(request *r, size_t letters) {
  PyThreadState *thread = letters > kFewLetters ? PyEval_SaveThread() : NULL;
  bandalignStart(r);
  if (thread) PyEval_RestoreThread(thread);
  int status = 0;
  // Go reads the borrowed letters until it replies, even after an interrupt.
  while (!r->reply) {
    thread = PyEval_SaveThread();
    bandalignWait(r, status);
    PyEval_RestoreThread(thread);
    if (!r->reply && status == 0) status = PyErr_CheckSignals();
  }
  return status;
}

static PyObject *call_with(request *r, PyObject *items, Py_buffer *locks) {
  size_t letters = 0;
  for (size_t i = 0; i < r->count; i++) {
    if (borrow_letters(PyTuple_GetItem(items, (Py_ssize_t)i), &r->items[i], &locks[i]) < 0) {
      return NULL;
    }
    letters += r->items[i].size;
  }
  const int status = run(r, letters);
  const char *unread = r->reply;
  PyObject *value = status < 0 ? NULL : read_reply(&unread);
  free(r->reply);
  return value;
}

static PyObject *call(PyObject *Py_UNUSED(module), PyObject *const *arguments, Py_ssize_t count) {
  if (forked) {
    return PyErr_Format(PyExc_RuntimeError, "bandalign cannot run after a fork outside Python");
  }
  if (count != 4 || !PyTuple_Check(arguments[3])) {
    return PyErr_Format(PyExc_TypeError, "call takes a name, two numbers and a tuple");
  }
  request r = {.count = (size_t)PyTuple_Size(arguments[3])};
  Py_ssize_t size;
  if (!(r.operation.start = PyUnicode_AsUTF8AndSize(arguments[0], &size))) return NULL;
  r.operation.size = (size_t)size;
  if ((r.handle = PyLong_AsLongLong(arguments[1])) == -1 && PyErr_Occurred()) return NULL;
  if ((r.number = PyLong_AsLongLong(arguments[2])) == -1 && PyErr_Occurred()) return NULL;

  span few_items[kFewItems];
  Py_buffer few_locks[kFewItems] = {0};
  const int few = r.count <= kFewItems;
  r.items = few ? few_items : PyMem_Calloc(r.count, sizeof(span));
  Py_buffer *locks = few ? few_locks : PyMem_Calloc(r.count, sizeof(Py_buffer));
  PyObject *value = r.items && locks ? call_with(&r, arguments[3], locks) : PyErr_NoMemory();
  for (size_t i = 0; locks && i < r.count; i++) PyBuffer_Release(&locks[i]);
  if (!few) {
    PyMem_Free(r.items);
    PyMem_Free(locks);
  }
  return value;
}

static PyObject *as_bytes(PyObject *Py_UNUSED(module), PyObject *sequence) {
  if (PyBytes_CheckExact(sequence)) return Py_NewRef(sequence);
  span letters;
  Py_buffer lock = {0};
  PyObject *copy = borrow_letters(sequence, &letters, &lock) < 0
                       ? NULL
                       : PyBytes_FromStringAndSize(letters.start, (Py_ssize_t)letters.size);
  PyBuffer_Release(&lock);
  return copy;
}

static PyMethodDef methods[] = {
    {"call", (PyCFunction)(void (*)(void))call, METH_FASTCALL, "Have Go answer a request."},
    {"as_bytes", as_bytes, METH_O, "Return a sequence's letters, without entering Go."},
    {0},
};

static struct PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "bandalign._native",
                                        .m_size = -1, .m_methods = methods};

PyMODINIT_FUNC PyInit__native(void) {
  if (pthread_atfork(NULL, NULL, note_fork) != 0) return PyErr_NoMemory();
  return PyModule_Create(&definition);
}
