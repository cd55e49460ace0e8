#pragma once

#include "autobind/runtime/internals.ipp"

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
    for (py::handle type : mro_of(type_of(wrapper))) {
        const ClassInfo* info = class_shown_by(type);
        if (!info || !info->buffer) continue;
        void* object = address_as(wrapper, *info);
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

/// What a `Lent` shows. It counts the views, which a slice of one shares with it.
struct Lender {
    PyObject_HEAD
    Buffer* buffer;
    std::size_t views;
};

py::object make_lender(Buffer buffer) {
    static PyType_Slot slots[] = {
        {Py_bf_getbuffer, reinterpret_cast<void*>(+[](PyObject* self, Py_buffer* view, int flags) {
             *view = {};
             view->obj = guarded([&] {
                 Lender& lender = *reinterpret_cast<Lender*>(self);
                 if (!lender.buffer) throw py::buffer_error("this memory was only lent");
                 fill_view(*view, *lender.buffer, flags);
                 ++lender.views;
                 return borrow(self).release().ptr();
             });
             return view->obj ? 0 : -1;
         })},
        {Py_bf_releasebuffer, reinterpret_cast<void*>(+[](PyObject* self, Py_buffer*) { --reinterpret_cast<Lender*>(self)->views; })},
        {0, nullptr}};
    static PyType_Spec spec{"autobind.Lender", sizeof(Lender), 0, Py_TPFLAGS_DEFAULT, slots};
    static const py::handle type = steal(PyType_FromSpec(&spec)).release();
    py::object lender = type();
    reinterpret_cast<Lender*>(lender.ptr())->buffer = new Buffer(std::move(buffer));
    return lender;
}

int get_buffer(PyObject* wrapper, Py_buffer* view, int flags) {
    *view = {};
    view->obj = guarded([&] {
        std::unique_ptr<Export> made = describe_buffer(wrapper);
        fill_view(*view, made->buffer, flags);
        ++classes().exports[made->object];
        view->internal = made.release();
        return borrow(wrapper).release().ptr();
    });
    return view->obj ? 0 : -1;
}

void release_buffer(PyObject*, Py_buffer* view) {
    const std::unique_ptr<Export> made(static_cast<Export*>(view->internal));
    if (--classes().exports[made->object] == 0) classes().exports.erase(made->object);
}

[[maybe_unused]] const bool offers_buffers = (buffer_slots = {&get_buffer, &release_buffer}, true);

}  // namespace

void set_buffer(const std::type_info& type, DescribeBuffer describe) { info_of(type)->buffer = new DescribeBuffer(std::move(describe)); }

bool BufferView::open(py::handle source, Format format, bool writable) {
    if (format.is_raw && !writable && PyUnicode_Check(source.ptr())) {
        Py_ssize_t size = 0;
        data = untyped(encode_text(source.ptr(), &size));
        count = static_cast<std::size_t>(size);
    } else if (PyObject_GetBuffer(source.ptr(), &view_, writable ? PyBUF_C_CONTIGUOUS | PyBUF_FORMAT | PyBUF_WRITABLE : PyBUF_FULL_RO) == 0) {
        const char* code = view_.format ? view_.format : "B";
        const bool is_aligned = view_.len == 0 || reinterpret_cast<std::uintptr_t>(view_.buf) % format.size == 0;
        const bool is_same = kind_of(code) == kind_of(format.code) && static_cast<std::size_t>(view_.itemsize) == format.size;
        // The bytes of an array of objects are Python's own pointers.
        if (format.is_raw ? std::strchr(code, 'O') != nullptr : !is_same || (writable && !is_aligned)) return false;
        data = view_.buf ? view_.buf : &view_;
        count = static_cast<std::size_t>(view_.len) / format.size;
        if (!is_aligned || !PyBuffer_IsContiguous(&view_, 'C')) {
            copy_.reset(new std::max_align_t[static_cast<std::size_t>(view_.len) / sizeof(std::max_align_t) + 1]);
            data = PyBuffer_ToContiguous(copy_.get(), &view_, view_.len, 'C') == 0 ? copy_.get() : nullptr;
        }
    }
    if (!data) PyErr_Clear();
    return data != nullptr;
}

BufferView::~BufferView() { PyBuffer_Release(&view_); }

Lent::Lent(void* data, std::size_t count, Format format, bool writable) {
    Buffer buffer(static_cast<char*>(data), {static_cast<Py_ssize_t>(count)}, {static_cast<Py_ssize_t>(format.size)});
    buffer.format = format;
    buffer.is_read_only = !writable;
    lender_ = make_lender(std::move(buffer));
    view_ = steal(PyMemoryView_FromObject(lender_.ptr()));
}

/// It fails while an array shows the view.
void Lent::release() {
    const py::error_scope pending_error;
    Py_XDECREF(PyObject_CallMethod(view_.ptr(), "release", nullptr));
    PyErr_Clear();
}

void Lent::end() {
    release();
    if (reinterpret_cast<Lender*>(lender_.ptr())->views == 0) return;
    throw py::buffer_error("the override has kept a view of memory that is only lent to it: keep a copy");
}

Lent::~Lent() {
    release();
    // A view copies what it needs of the description.
    delete std::exchange(reinterpret_cast<Lender*>(lender_.ptr())->buffer, nullptr);
}

}  // namespace autobind
