#include "objects.h"

static int borrow_text(PyObject *text, span *letters) {
  Py_ssize_t size;
  if (!(letters->start = PyUnicode_AsUTF8AndSize(text, &size))) return -1;
  letters->size = (size_t)size;
  if (size == PyUnicode_GetLength(text)) return 0;
  // Edits and positions would count bytes, and not characters.
  PyErr_SetString(PyExc_ValueError, "a str must be ASCII; encode other text, one byte a letter");
  return -1;
}

static int borrow_copy(PyObject *sequence, span *letters, Py_buffer *lock) {
  PyObject *copy = PyObject_Bytes(sequence);
  if (!copy) return -1;
  const int status = borrow_letters(copy, letters, lock);
  Py_DECREF(copy);
  return status;
}

int borrow_letters(PyObject *sequence, span *letters, Py_buffer *lock) {
  if (PyUnicode_Check(sequence)) return borrow_text(sequence, letters);
  if (!PyObject_CheckBuffer(sequence)) {
    // Biopython's Seq has this method. A path has it too, but is no sequence.
    if (PyObject_HasAttrString(sequence, "__bytes__") &&
        !PyObject_HasAttrString(sequence, "__fspath__")) {
      return borrow_copy(sequence, letters, lock);
    }
    PyErr_Format(PyExc_TypeError, "a sequence is a str, bytes-like or a Seq, not %R",
                 Py_TYPE(sequence));
    return -1;
  }
  if (PyObject_GetBuffer(sequence, lock, PyBUF_FULL_RO) < 0) return -1;
  if (lock->itemsize != 1) {
    PyErr_Format(PyExc_TypeError, "a letter has one byte, not %zd", lock->itemsize);
    return -1;
  }
  if (!PyBuffer_IsContiguous(lock, 'C')) {
    PyBuffer_Release(lock);
    return borrow_copy(sequence, letters, lock);
  }
  *letters = (span){lock->buf, (size_t)lock->len};
  return 0;
}
