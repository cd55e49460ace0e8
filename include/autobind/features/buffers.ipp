#pragma once

#include "autobind/runtime/dispatch.ipp"

namespace autobind AUTOBIND_HIDDEN {
namespace {

/// `l` and `q` may be the same type, so codes are compared by kind and size.
char kind_of(const char* format) {
    const char native = PY_LITTLE_ENDIAN ? '<' : '>';
    if (*format == '@' || *format == '=' || *format == native) ++format;
    if (!format[0] || format[1]) return 0;
    for (const char* kind : {"bhilqn", "BHILQNc", "fdg", "?"}) {
        if (std::strchr(kind, *format)) return kind[0];
    }
    return 0;
}

struct Export {
    Buffer buffer;
    const char* object;
};

std::unique_ptr<Export> describe_buffer(py::handle wrapper) {
    for (py::handle type : py::reinterpret_borrow<py::tuple>(Py_TYPE(wrapper.ptr())->tp_mro)) {
        auto* each = reinterpret_cast<PyTypeObject*>(type.ptr());
        const auto& bound = py::detail::all_type_info(each);
        const ClassInfo* info = bound.size() == 1 && bound[0]->type == each ? info_of(bound[0]) : nullptr;
        if (!info || !info->buffer) continue;
        void* object = address_as(wrapper, info->bound);
        auto made = std::make_unique<Export>(Export{(*static_cast<const DescribeBuffer*>(info->buffer))(object), static_cast<const char*>(object)});
        Buffer& buffer = made->buffer;
        const bool is_packed = buffer.strides.empty();
        buffer.strides.resize(buffer.shape.size());
        const auto size = static_cast<Py_ssize_t>(buffer.format.size);
        for (Py_ssize_t axis = static_cast<Py_ssize_t>(buffer.shape.size()) - 1, step = size; axis >= 0; step *= buffer.shape[axis--]) {
            if (buffer.shape[axis] < 0) throw py::buffer_error("a buffer's length must not be negative");
            buffer.strides[axis] = is_packed ? step : buffer.strides[axis] * size;
        }
        return made;
    }
    throw py::buffer_error("the object has no buffer");
}

void fill_view(Py_buffer& view, Buffer& buffer, int flags) {
    static char nothing;
    const auto asks = [flags](int flag) { return (flags & flag) == flag; };
    if (asks(PyBUF_WRITABLE) && buffer.is_read_only) throw py::buffer_error("the buffer is read-only");
    view.buf = buffer.data ? buffer.data : &nothing;
    view.readonly = buffer.is_read_only;
    view.len = view.itemsize = static_cast<Py_ssize_t>(buffer.format.size);
    for (const Py_ssize_t length : buffer.shape) view.len *= length;
    if (!buffer.data && view.len > 0) throw py::buffer_error("the object has no data");
    view.ndim = static_cast<int>(buffer.shape.size());
    view.shape = buffer.shape.data();
    view.strides = buffer.strides.data();
    const char order = asks(PyBUF_F_CONTIGUOUS) ? 'F' : asks(PyBUF_ANY_CONTIGUOUS) ? 'A' : asks(PyBUF_C_CONTIGUOUS) || !asks(PyBUF_STRIDES) ? 'C' : 0;
    if (order && !PyBuffer_IsContiguous(&view, order)) throw py::buffer_error("the buffer is not contiguous");
    if (asks(PyBUF_FORMAT)) view.format = const_cast<char*>(buffer.format.code);
    if (!asks(PyBUF_STRIDES)) view.strides = nullptr;
    if (!asks(PyBUF_ND)) view.shape = nullptr, view.ndim = 1;
}

int get_buffer(PyObject* wrapper, Py_buffer* view, int flags) {
    *view = {};
    view->obj = guarded([&] {
        std::unique_ptr<Export> made = describe_buffer(wrapper);
        fill_view(*view, made->buffer, flags);
        ++classes().exports[made->object];
        view->internal = made.release();
        return py::handle(wrapper).inc_ref().ptr();
    });
    return view->obj ? 0 : -1;
}

void release_buffer(PyObject*, Py_buffer* view) {
    const std::unique_ptr<Export> made(static_cast<Export*>(view->internal));
    if (--classes().exports[made->object] == 0) classes().exports.erase(made->object);
}

void offer_buffer(py::handle type) {
    auto* heap = reinterpret_cast<PyHeapTypeObject*>(type.ptr());
    heap->as_buffer = {&get_buffer, &release_buffer};
    heap->ht_type.tp_as_buffer = &heap->as_buffer;
    for (py::handle derived : type.attr("__subclasses__")()) offer_buffer(derived);
}

}  // namespace

void set_buffer(const std::type_info& type, DescribeBuffer describe) {
    ClassInfo& info = *info_of(type);
    info.buffer = new DescribeBuffer(std::move(describe));
    offer_buffer(handle_of(info.bound->type));
}

bool BufferView::open(py::handle source, Format format, bool writable) {
    if (format.is_raw && !writable && PyUnicode_Check(source.ptr())) {
        Py_ssize_t size = 0;
        data = untyped(PyUnicode_AsUTF8AndSize(source.ptr(), &size));
        count = static_cast<std::size_t>(size);
    } else if (PyObject_GetBuffer(source.ptr(), &view_, PyBUF_C_CONTIGUOUS | PyBUF_FORMAT | (writable ? PyBUF_WRITABLE : 0)) == 0) {
        const char* code = view_.format ? view_.format : "B";
        const bool is_aligned = view_.len == 0 || reinterpret_cast<std::uintptr_t>(view_.buf) % format.size == 0;
        const bool is_same = kind_of(code) == kind_of(format.code) && static_cast<std::size_t>(view_.itemsize) == format.size;
        // The bytes of an array of objects are Python's own pointers.
        if (format.is_raw ? std::strchr(code, 'O') != nullptr : !is_same || !is_aligned) return false;
        data = view_.buf ? view_.buf : &view_;
        count = static_cast<std::size_t>(view_.len) / format.size;
    }
    if (!data) PyErr_Clear();
    return data != nullptr;
}

BufferView::~BufferView() { PyBuffer_Release(&view_); }

Lent::Lent(void* data, std::size_t count, Format format, bool writable) {
    auto length = static_cast<Py_ssize_t>(count), size = static_cast<Py_ssize_t>(format.size);
    Py_buffer view{data ? data : this, nullptr, length * size, size, !writable, 1, const_cast<char*>(format.code), &length, &size, nullptr, nullptr};
    view_ = steal(PyMemoryView_FromBuffer(&view));
}

void Lent::end() {
    const py::object view = std::move(view_);
    const auto* memory = reinterpret_cast<PyMemoryViewObject*>(view.ptr());
    const py::object shared = borrow(reinterpret_cast<PyObject*>(memory->mbuf));
    if (memory->exports == 0) view.attr("release")();
    if (memory->mbuf->exports > 0) throw py::buffer_error("the override has kept a view of memory that is only lent to it: keep a copy");
}

Lent::~Lent() {
    if (!view_) return;
    const py::error_scope pending_error;
    Py_XDECREF(PyObject_CallMethod(view_.ptr(), "release", nullptr));
    PyErr_Clear();
}

}  // namespace autobind
