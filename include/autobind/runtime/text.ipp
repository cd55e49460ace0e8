// Turns a `str` with surrogate escapes back into its bytes.
#pragma once

#include "autobind/runtime/tables.ipp"

namespace autobind AUTOBIND_HIDDEN {
namespace {

/// A `str` keeps its own UTF-8, but not this, and takes no weak reference. So both are held until nothing else holds it.
class EscapedTexts {
public:
    static EscapedTexts& all() {
        static EscapedTexts* const texts = (call_around_collections([](bool) { all().sweep(); }), new EscapedTexts);
        return *texts;
    }

    PyObject* bytes_of(PyObject* text) {
        if (const auto known = bytes_.find(text); known != bytes_.end()) return known->second;
        PyObject* const bytes = PyUnicode_AsEncodedString(text, "utf-8", "surrogateescape");
        if (!bytes) return nullptr;
        added_ += static_cast<std::size_t>(PyBytes_Size(bytes)) + entry_size;
        if (added_ > entry_size * (bytes_.size() + 1024)) sweep();
        Py_INCREF(text);
        return bytes_[text] = bytes;
    }

private:
    static constexpr std::size_t entry_size = 256;

    void sweep() {
        added_ = 0;
        std::vector<py::object> unused;  // freed after the loop, since a subclass of `str` may run code
        for (auto entry = bytes_.begin(); entry != bytes_.end();) {
            if (Py_REFCNT(entry->first) > 1) {
                ++entry;
                continue;
            }
            unused.push_back(steal(entry->first));
            unused.push_back(steal(entry->second));
            entry = bytes_.erase(entry);
        }
    }

    std::unordered_map<PyObject*, PyObject*> bytes_;
    std::size_t added_ = 0;
};

}  // namespace

const char* encode_text(PyObject* text, Py_ssize_t* size) {
    if (const char* own = PyUnicode_AsUTF8AndSize(text, size)) return own;
    if (!PyErr_ExceptionMatches(PyExc_UnicodeEncodeError)) return nullptr;
    PyErr_Clear();
    PyObject* const bytes = EscapedTexts::all().bytes_of(text);
    if (bytes && size) *size = PyBytes_Size(bytes);
    return bytes ? PyBytes_AsString(bytes) : nullptr;
}

bool ByteSource::open(py::handle source) {
    if (!PyObject_CheckBuffer(source.ptr()) || PyObject_GetBuffer(source.ptr(), &view_, PyBUF_C_CONTIGUOUS | PyBUF_FORMAT) != 0)
        return PyErr_Clear(), false;
    return !view_.format || (std::strchr("Bc", view_.format[0]) && !view_.format[1]);
}

ByteSource::~ByteSource() { PyBuffer_Release(&view_); }

}  // namespace autobind
