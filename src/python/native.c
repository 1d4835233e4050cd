/* rbp.h for Python, a function for a function. Questions and answers are capsules, and arrays are buffers. */
#define PY_SSIZE_T_CLEAN
#include "binding.h"
#include "rbp.h"

#include <Python.h>

#define QUESTION "rectblanket.question"
#define ANSWER "rectblanket.answer"
#define BOX_BYTES (4 * (Py_ssize_t)sizeof(int))

static void free_question(PyObject *capsule) {
  rbp_question_free(PyCapsule_GetPointer(capsule, QUESTION));
}

static void free_answer(PyObject *capsule) {
  rbp_answer_free(PyCapsule_GetPointer(capsule, ANSWER));
}

static int to_question(PyObject *capsule, RbpQuestion **question) {
  *question = PyCapsule_GetPointer(capsule, QUESTION);
  return *question != NULL;
}

static int to_answer(PyObject *capsule, RbpAnswer **answer) {
  *answer = PyCapsule_GetPointer(capsule, ANSWER);
  return *answer != NULL;
}

static PyObject *outcome(RbpCode code, const RbpQuestion *question) {
  if (code == RBP_OK)
    return Py_BuildValue("");
  PyErr_SetString(code == RBP_BAD_ARGUMENT ? PyExc_ValueError : PyExc_RuntimeError,
                  rbp_question_message(question));
  return NULL;
}

static PyObject *new_question(PyObject *module, PyObject *unused) {
  return PyCapsule_New(rbp_question_new(), QUESTION, free_question);
}

static PyObject *set_pixels(PyObject *module, PyObject *arguments) {
  RbpQuestion *question = NULL;
  const char *zone = NULL;
  Py_buffer view;
  int width = 0, height = 0;
  if (!PyArg_ParseTuple(arguments, "O&zy*ii", to_question, &question, &zone, &view, &width, &height))
    return NULL;
  /* A buffer of another size is never read: the library refuses a width of 0. */
  int fits = view.len == (Py_ssize_t)width * height;
  RbpCode code = zone ? rbp_question_set_zone(question, zone, view.buf, fits ? width : 0, height, width)
                      : rbp_question_set_mask(question, view.buf, fits ? width : 0, height, width);
  PyBuffer_Release(&view);
  return outcome(code, question);
}

static PyObject *set_boxes(PyObject *arguments, RbpCode (*set)(RbpQuestion *, const int *, int)) {
  RbpQuestion *question = NULL;
  Py_buffer view;
  if (!PyArg_ParseTuple(arguments, "O&y*", to_question, &question, &view))
    return NULL;
  RbpCode code = set(question, view.buf, (int)Py_MIN(view.len / BOX_BYTES, INT_MAX));
  PyBuffer_Release(&view);
  return outcome(code, question);
}

static PyObject *set_pins(PyObject *module, PyObject *arguments) {
  return set_boxes(arguments, rbp_question_set_pins);
}

static PyObject *set_start(PyObject *module, PyObject *arguments) {
  return set_boxes(arguments, rbp_question_set_start);
}

static PyObject *set_option(PyObject *module, PyObject *arguments) {
  RbpQuestion *question = NULL;
  const char *name = NULL, *value = NULL;
  if (!PyArg_ParseTuple(arguments, "O&ss", to_question, &question, &name, &value))
    return NULL;
  return outcome(rbp_question_set_option(question, name, value), question);
}

typedef struct {
  PyThreadState *thread;
  PyObject *callback;
} Waiting;

/* An exception, from a signal's handler or the callback, cancels the run and stays set. */
static int on_progress(const RbpProgress *progress, void *data) {
  Waiting *waiting = data;
  PyEval_RestoreThread(waiting->thread);
  int stops = PyErr_CheckSignals();
  if (!stops && waiting->callback != Py_None) {
    PyObject *reply =
        PyObject_CallFunction(waiting->callback, "dddiii", progress->seconds, progress->error,
                              progress->lower_bound, progress->k, progress->rounds, progress->k_lower_bound);
    stops = reply ? PyObject_IsTrue(reply) : -1;
    Py_XDECREF(reply);
  }
  waiting->thread = PyEval_SaveThread();
  return stops;
}

static void begin_waiting(Waiting *waiting, RbpQuestion *question) {
  rbp_question_set_callback(question, on_progress, waiting);
  waiting->thread = PyEval_SaveThread();
}

/* A refused proof gives its reason in place of an answer. */
static PyObject *end_waiting(Waiting *waiting, RbpQuestion *question, RbpCode code, RbpAnswer *answer) {
  PyEval_RestoreThread(waiting->thread);
  if (PyErr_Occurred()) {
    rbp_answer_free(answer);
    return NULL;
  }
  if (code == RBP_REFUSED)
    return PyUnicode_FromString(rbp_question_message(question));
  return code == RBP_OK ? PyCapsule_New(answer, ANSWER, free_answer) : outcome(code, question);
}

static PyObject *solve(PyObject *module, PyObject *arguments) {
  RbpQuestion *question = NULL;
  RbpAnswer *answer = NULL;
  Waiting waiting = {0};
  int tiles = 0;
  if (!PyArg_ParseTuple(arguments, "O&pO", to_question, &question, &tiles, &waiting.callback))
    return NULL;
  begin_waiting(&waiting, question);
  RbpCode code = tiles ? rbp_question_tile(question, &answer) : rbp_question_solve(question, NULL, &answer);
  return end_waiting(&waiting, question, code, answer);
}

static PyObject *verify(PyObject *module, PyObject *arguments) {
  RbpQuestion *question = NULL;
  RbpAnswer *answer = NULL;
  Waiting waiting = {.callback = Py_None};
  const char *proof = NULL;
  Py_ssize_t size = 0;
  if (!PyArg_ParseTuple(arguments, "O&y#", to_question, &question, &proof, &size))
    return NULL;
  begin_waiting(&waiting, question);
  RbpCode code = rbp_question_verify(question, proof, size, &answer);
  return end_waiting(&waiting, question, code, answer);
}

static PyObject *text(PyObject *module, PyObject *arguments) {
  RbpAnswer *answer = NULL;
  const char *name = NULL;
  return PyArg_ParseTuple(arguments, "O&s", to_answer, &answer, &name)
             ? Py_BuildValue("z", rbp_answer_text(answer, name))
             : NULL;
}

static PyObject *number(PyObject *module, PyObject *arguments) {
  RbpAnswer *answer = NULL;
  const char *name = NULL;
  return PyArg_ParseTuple(arguments, "O&s", to_answer, &answer, &name)
             ? PyFloat_FromDouble(rbp_answer_number(answer, name))
             : NULL;
}

static PyObject *rectangles(PyObject *module, PyObject *capsule) {
  RbpAnswer *answer = NULL;
  int count = 0;
  if (!to_answer(capsule, &answer))
    return NULL;
  const int *boxes = rbp_answer_rectangles(answer, &count);
  return PyByteArray_FromStringAndSize((const char *)boxes, count * BOX_BYTES);
}

static PyObject *mask(PyObject *module, PyObject *capsule) {
  RbpAnswer *answer = NULL;
  if (!to_answer(capsule, &answer))
    return NULL;
  double size = rbp_answer_number(answer, "width") * rbp_answer_number(answer, "height");
  return PyBytes_FromStringAndSize((const char *)rbp_answer_mask(answer), (Py_ssize_t)size);
}

static PyObject *series(PyObject *module, PyObject *arguments) {
  RbpAnswer *answer = NULL;
  const char *name = NULL;
  if (!PyArg_ParseTuple(arguments, "O&s", to_answer, &answer, &name))
    return NULL;
  int rounds = rbp_answer_series(answer, name, NULL, 0);
  if (rounds < 0)
    return PyErr_Format(PyExc_KeyError, "%s", name);
  PyObject *bytes = PyByteArray_FromStringAndSize(NULL, rounds * (Py_ssize_t)sizeof(double));
  if (bytes)
    rbp_answer_series(answer, name, (double *)(void *)PyByteArray_AsString(bytes), rounds);
  return bytes;
}

static PyObject *name_in(PyObject *module, PyObject *arguments) {
  const char *list = NULL;
  unsigned int index = 0;
  return PyArg_ParseTuple(arguments, "sI", &list, &index)
             ? Py_BuildValue("z", rbp_binding_name(list, (int)index))
             : NULL;
}

static PyObject *version(PyObject *module, PyObject *unused) {
  return PyUnicode_FromString(rbp_version());
}

static PyMethodDef functions[] = {
    {"version", version, METH_NOARGS, NULL},
    {"new_question", new_question, METH_NOARGS, NULL},
    {"set_pixels", set_pixels, METH_VARARGS, NULL},
    {"set_pins", set_pins, METH_VARARGS, NULL},
    {"set_start", set_start, METH_VARARGS, NULL},
    {"set_option", set_option, METH_VARARGS, NULL},
    {"solve", solve, METH_VARARGS, NULL},
    {"text", text, METH_VARARGS, NULL},
    {"number", number, METH_VARARGS, NULL},
    {"rectangles", rectangles, METH_O, NULL},
    {"series", series, METH_VARARGS, NULL},
    {"mask", mask, METH_O, NULL},
    {"verify", verify, METH_VARARGS, NULL},
    {"name_in", name_in, METH_VARARGS, NULL},
    {0},
};

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "rectblanket._native",
                                 .m_methods = functions};

PyMODINIT_FUNC PyInit__native(void);

PyMODINIT_FUNC PyInit__native(void) {
  rbp_binding_use_keywords();
  return PyModuleDef_Init(&definition);
}
