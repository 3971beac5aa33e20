// The type of a generator's methods: see method.hpp. Python calls one as it does a function in a
// class, without making a tuple, a dictionary or a bound method.
#include "method.hpp"

#include <structmember.h>

#include <algorithm>
#include <cstddef>
#include <new>
#include <stdexcept>

#include "module.hpp"

namespace binding {
namespace {

/// A method lasts as long as its class, and so never releases what it refers to.
struct method {
  PyObject_HEAD vectorcallfunc vectorcall;
  PyObject* attributes;  ///< __name__, __doc__ and their kin.
  PyObject* function;
  const shortcut* compiled;
  std::size_t count;       ///< Of parameters, without `self`.
  std::size_t positional;  ///< How many of them may be given by position.
  arguments names;
  arguments defaults;  ///< Null where there is none.
};

/// The place of a keyword in the signature, or else `own.count`.
std::size_t place_of(const method& own, PyObject* keyword) {
  const auto* const first = own.names.data();
  const auto* const last = first + own.count;
  // Python interns the keywords in a program's text, so the same name is usually the same object.
  const auto* found = std::find_if(first, last, [=](nb::handle name) { return name.is(keyword); });
  if (found == last) {
    found = std::find_if(
        first, last, [=](nb::handle name) { return PyUnicode_Compare(name.ptr(), keyword) == 0; });
  }
  return static_cast<std::size_t>(found - first);
}

/// Puts the arguments in the order of the signature. Returns false if they do not fit it.
bool bind_arguments(const method& own, PyObject* const* given, std::size_t positional,
                    PyObject* keywords, arguments& bound) {
  if (positional > own.positional) {
    return false;
  }
  bound = own.defaults;
  for (std::size_t i = 0; i < positional; ++i) {
    bound[i] = given[i];
  }
  for (Py_ssize_t i = 0; keywords != nullptr && i < PyTuple_GET_SIZE(keywords); ++i) {
    const std::size_t place = place_of(own, PyTuple_GET_ITEM(keywords, i));
    if (place < positional || place == own.count) {
      return false;
    }
    bound[place] = given[positional + static_cast<std::size_t>(i)];
  }
  return std::all_of(bound.data() + positional, bound.data() + own.count,
                     [](nb::handle argument) { return argument.is_valid(); });
}

PyObject* call_method(PyObject* callable, PyObject* const* given, std::size_t flags,
                      PyObject* keywords) {
  const auto& own = *reinterpret_cast<method*>(callable);
  const auto count = static_cast<std::size_t>(PyVectorcall_NARGS(flags));
  arguments bound;
  if (count > 0 && bind_arguments(own, given + 1, count - 1, keywords, bound)) {
    try {
      if (nb::object result = own.compiled->call(given[0], bound); result.is_valid()) {
        return result.release().ptr();
      }
    } catch (const std::invalid_argument&) {  // The Python function will say what is wrong.
    } catch (nb::python_error& error) {
      error.restore();
      return nullptr;
    } catch (const std::bad_alloc&) {
      return PyErr_NoMemory();
    } catch (const std::exception& error) {
      PyErr_SetString(PyExc_ValueError, error.what());
      return nullptr;
    }
  }
  return PyObject_Vectorcall(own.function, given, flags, keywords);
}

PyObject* bind_to(PyObject* own, PyObject* instance, PyObject* /*type*/) {
  return instance == nullptr || instance == Py_None ? Py_NewRef(own) : PyMethod_New(own, instance);
}

/// Like a function, it is pickled by its name.
PyObject* reduce(PyObject* own, PyObject* /*none*/) {
  return PyObject_GetAttrString(own, "__qualname__");
}

nb::object new_method_type() {
  static PyMemberDef members[] = {
      {"__vectorcalloffset__", T_PYSSIZET, offsetof(method, vectorcall), READONLY, nullptr},
      {"__dictoffset__", T_PYSSIZET, offsetof(method, attributes), READONLY, nullptr},
      {}};
  static PyGetSetDef properties[] = {
      {"__dict__", PyObject_GenericGetDict, nullptr, nullptr, nullptr}, {}};
  static PyMethodDef functions[] = {{"__reduce__", reduce, METH_NOARGS, nullptr}, {}};
  PyType_Slot slots[] = {{Py_tp_call, reinterpret_cast<void*>(PyVectorcall_Call)},
                         {Py_tp_descr_get, reinterpret_cast<void*>(bind_to)},
                         {Py_tp_members, members},
                         {Py_tp_getset, properties},
                         {Py_tp_methods, functions},
                         {}};
  PyType_Spec spec{"ziggurat._core.Method", sizeof(method), 0,
                   Py_TPFLAGS_HAVE_VECTORCALL | Py_TPFLAGS_METHOD_DESCRIPTOR |
                       Py_TPFLAGS_IMMUTABLETYPE | Py_TPFLAGS_DISALLOW_INSTANTIATION,
                   slots};
  return result_of([&] { return PyType_FromSpec(&spec); });
}

/// `defaults` has an entry for each of the `names` that has a default.
nb::object new_method(nb::handle type, nb::handle compiled, nb::handle function,
                      const nb::tuple& names, std::size_t positional, const nb::dict& defaults) {
  nb::object made = result_of(
      [&] { return PyType_GenericAlloc(reinterpret_cast<PyTypeObject*>(type.ptr()), 0); });
  auto& own = *reinterpret_cast<method*>(made.ptr());
  own.vectorcall = call_method;
  own.function = function.inc_ref().ptr();
  own.compiled = nb::cast<const shortcut*>(compiled.inc_ref());
  own.positional = positional;
  for (const nb::handle name : names) {
    own.names.at(own.count) = name.inc_ref();
    own.defaults.at(own.count++) = nb::handle{PyDict_GetItem(defaults.ptr(), name.ptr())}.inc_ref();
  }
  return made;
}

/// For a Python function that has made its odd arguments plain. Those that it omits are None.
nb::object call_shortcut(const shortcut& compiled, nb::handle self, const nb::args& given) {
  arguments all;
  all.fill(nb::none());
  for (std::size_t i = 0; i < given.size(); ++i) {
    all.at(i) = given[i];
  }
  const nb::object result = compiled.call(self, all);
  return result.is_valid() ? result : nb::none();
}

}  // namespace

void bind_methods(nb::module_& module) {
  nb::class_<shortcut>(module, "Shortcut").def("__call__", call_shortcut);
  const nb::handle type = new_method_type().release();
  module.def("method", [type](nb::handle compiled, nb::handle function, const nb::tuple& names,
                              std::size_t positional, const nb::dict& defaults) {
    return new_method(type, compiled, function, names, positional, defaults);
  });
}

}  // namespace binding
