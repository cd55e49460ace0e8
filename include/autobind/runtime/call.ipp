// One call from Python to C++, once its arguments are matched to the parameters of an overload.
#pragma once

#include "autobind/runtime/lifetimes.ipp"
#include "autobind/runtime/mismatches.ipp"
#include "autobind/runtime/read_only.ipp"
#include "autobind/runtime/values.ipp"
#include "autobind/runtime/weak_pointers.ipp"

namespace autobind AUTOBIND_HIDDEN {
namespace {

/// An array that stays off the heap for the usual number of arguments.
template <class T>
class Row {
public:
    explicit Row(std::size_t size) : size_(size) {
        data_ = static_cast<T*>(size <= capacity ? static_cast<void*>(inside_) : ::operator new(size * sizeof(T)));
        for (std::size_t i = 0; i < size; ++i) ::new (static_cast<void*>(data_ + i)) T;
    }
    Row(const Row&) = delete;
    ~Row() {
        for (std::size_t i = size_; i > 0; --i) data_[i - 1].~T();
        if (size_ > capacity) ::operator delete(data_);
    }
    T& operator[](std::size_t index) { return data_[index]; }

private:
    static constexpr std::size_t capacity = 8;
    alignas(T) unsigned char inside_[capacity * sizeof(T)];
    T* data_;
    std::size_t size_;
};

/// Does nothing where `target` is no writable array of the value's shape and type.
void write_into_array(py::handle target, py::handle value) {
    const auto agree = [&](const char* name) { return py::hasattr(target, name) && target.attr(name).equal(value.attr(name)); };
    if (agree("shape") && agree("dtype") && py::hasattr(target, "flags") && py::cast<bool>(target.attr("flags").attr("writeable"))) {
        target[py::ellipsis()] = value;
    }
}

inline bool is_constant(py::handle wrapper, const void* object) { return is_borrowed(wrapper) && is_in_read_only_memory(object); }

struct Argument {
    Slot own;
    Slot* slot = &own;
    /// Owns `slot` where C++ may go on pointing into it after the call.
    py::object capsule;
    /// Where the object of a smart pointer was, if objects are being followed.
    Extent before;

    py::handle lasting() const { return capsule ? py::handle(capsule) : py::handle(slot->object); }
};

class Call {
public:
    Call(const Overload& overload, const py::handle* given, LibraryCall library)
        : library_(library),
          overload_(overload),
          given_(given + overload.ignores_first),
          count_(overload_.parameters.size()),
          arguments_(count_),
          loaded_(count_ + 1) {}

    bool load_arguments() {
        const bool refused = std::exchange(classes().refuses_tuples, overload_.refuses_tuples);
        const auto restore = at_exit(this, [refused] { classes().refuses_tuples = refused; });
        for (std::size_t i = 0; i < count_; ++i) {
            const Parameter& parameter = overload_.parameters[i];
            const bool is_default = given(i).is(parameter.default_value);
            if (is_default && parameter.compute) continue;
            const bool is_refused = parameter.refuses_none && given(i).is_none();
            if (is_refused || !load(i, given(i), is_default || library_.may_convert(i + overload_.ignores_first)))
                return refuse_argument(overload_, i, given(i));
        }
        for (std::size_t i = 0; i < count_; ++i) {
            if (is_cut_short(overload_, given_, i)) return refuse_terminator(overload_, i);
        }
        // Only now, so that a default's side effects happen for the chosen overload alone.
        for (std::size_t i = 0; i < count_; ++i) {
            const Parameter& parameter = overload_.parameters[i];
            if (parameter.compute && given(i).is(parameter.default_value) && !load(i, parameter.compute(), true)) return false;
        }
        loaded_[count_] = &output_;
        return true;
    }

    py::object run() {
        for (const auto& [count, data] : overload_.counts) check_count(count, data);
        if (overload_.assigns_field && is_constant(self(), loaded_[0])) {
            throw py::attribute_error("this object is a C++ constant");
        }
        if (overload_.warning && PyErr_WarnEx(PyExc_DeprecationWarning, overload_.warning, 1) != 0) throw py::error_already_set();
        Participants participants;
        if (!overload_.hooks.empty()) begin_hooks(participants);
        library_.before(overload_);
        keep_arguments();
        Storage storage;
        const Output& output = overload_.output;
        void* stored = storage.reserve(output.size, output.align);
        const SharedSubclasses shared = shared_subclasses();
        invoke_with_hooks(stored, participants);
        if (const ReadCallable read = overload_.function.form->read_callable) note_callback_field(self(), *static_cast<const void**>(stored), read);
        py::object result = convert(output, stored);
        shared.keep_those_observed();
        for (std::size_t i = 0; i < count_; ++i) {
            if (overload_.parameters[i].input->kind == Kind::smart) hand_over(arguments_[i].slot->object, self());
            if (arguments_[i].before.begin && !extent_of(given(i)).begin) classes().tracker->moved(arguments_[i].before);
        }
        if (overload_.returns_self) result = borrow(given(0));
        participants.result = result;
        for (const auto& hook : overload_.hooks) hook->returned(participants);
        if (overload_.has_new_values) result = with_new_values(std::move(result));
        library_.after(overload_, result);
        raise_deferred_error();
        return result;
    }

private:
    py::handle given(std::size_t index) const { return given_[index]; }

    py::handle self() { return overload_.has_self ? py::handle(arguments_[0].slot->object) : py::handle(); }

    bool load(std::size_t index, py::handle source, bool convert) {
        const Parameter& parameter = overload_.parameters[index];
        const Input& input = *parameter.input;
        Argument& argument = arguments_[index];
        if (input.kind == Kind::construction) {
            argument.own.object = borrow(library_.constructed(source));
            loaded_[index] = library_.unfinished(source);
            return true;
        }
        if (parameter.is_strict_bool && PyLong_Check(source.ptr()) && !(source >= py::int_(0) && source <= py::int_(1))) return false;
        if (input.kind == Kind::smart && classes().tracker && is_wrapper(source)) argument.before = extent_of(source);
        if (parameter.kept_by_self || parameter.kept_by_result || parameter.kept_by_hook) {
            const bool borrows_text = input.kind == Kind::text || input_of<std::string_view> == &input;
            if (borrows_text && parameter.kept_by_self && PyUnicode_CheckExact(source.ptr())) {
                // Passing the same text again must keep nothing new.
                if (!overload_.is_constructor) source = equal_text_kept_by(self(), source);
            } else if ((input.load && !borrows_text && !input.lasting) || (is_wrapper(source) && shares_itself(source))) {
                auto slot = std::make_unique<Slot>();
                argument.slot = slot.get();
                argument.capsule = own(std::move(slot));
            }
        }
        const bool is_self = index == 0 && overload_.has_self;
        if (is_self && source.is_none()) return false;
        if (!argument.slot->load(input, source, convert && !is_self, parameter.info)) return false;
        if (parameter.is_written && argument.slot->loaded && is_constant(argument.slot->object, argument.slot->loaded)) {
            const py::object copy = py::getattr(argument.slot->object, "__copy__", py::none());
            if (copy.is_none()) throw py::type_error("this object is a C++ constant, which the call might change");
            argument.slot->load(input, py::object(copy()), false, parameter.info);
        }
        loaded_[index] = argument.slot->loaded;
        if (input.lasting) argument.capsule = borrow(input.lasting(loaded_[index]));
        // The caller may change its list later, so the elements are held as they are now.
        if (argument.capsule && input.load && !input.lasting) argument.slot->object = owners_of(argument.slot->object);
        return true;
    }

    static bool shares_itself(py::handle wrapper) {
        const ClassInfo* info = has_trampoline(wrapper) ? class_of(wrapper) : nullptr;
        return info && info->share;
    }

    void check_count(std::size_t count, std::size_t data) {
        const py::handle text = arguments_[data].slot->object;
        Py_ssize_t available = text.is_none() ? 0 : 1;
        if (PyUnicode_Check(text.ptr())) encode_text(text.ptr(), &available);
        if (PyBytes_Check(text.ptr())) available = PyBytes_Size(text.ptr());
        const py::object claimed = steal(PyNumber_Long(arguments_[count].slot->object.ptr()));
        if (claimed <= py::int_(available)) return;
        // A default that is too large is the library's way to say "up to the terminator".
        const Parameter& parameter = overload_.parameters[count];
        if (overload_.parameters[data].input->kind == Kind::text && parameter.default_value &&
            (given(count).is(parameter.default_value) || claimed.equal(parameter.default_value))) {
            return;
        }
        throw py::value_error(std::string(parameter.name) + " is " + text_of(claimed) + ", but " +
                              overload_.parameters[data].name + " has only " + std::to_string(available));
    }

    /// Before the call, since C++ may store a pointer and then throw.
    void keep_arguments() {
        for (std::size_t i = 0; i < count_; ++i) {
            const Parameter& parameter = overload_.parameters[i];
            if (parameter.kept_by_self) {
                const py::handle kept = arguments_[i].lasting();
                keep(self(), owners_of(kept), is_wrapper(kept) && is_borrowed(kept));
            }
            if (parameter.copied_by_self) keep(self(), needs_of(arguments_[i].slot->object));
        }
    }

    /// Before the call, which may use up a `shared_ptr` argument.
    SharedSubclasses shared_subclasses() {
        SharedSubclasses shared;
        for (std::size_t i = 0; i < count_; ++i) {
            const Parameter& parameter = overload_.parameters[i];
            if (parameter.input->holds_shared || (parameter.info && parameter.info->share)) shared.add(given(i));
        }
        return shared;
    }

    void begin_hooks(Participants& participants) {
        for (std::size_t i = 0; i < count_; ++i) {
            participants.objects.push_back(overload_.parameters[i].input->load ? given(i) : py::handle(arguments_[i].slot->object));
            participants.lasting.push_back(arguments_[i].lasting());
        }
        for (const auto& hook : overload_.hooks) hook->check(participants);
        for (const auto& hook : overload_.hooks) hook->before(participants);
    }

    void invoke_with_hooks(void* result, const Participants& participants) {
        if (overload_.hooks.empty()) return invoke(result);
        try {
            invoke(result);
        } catch (...) {
            for (const auto& hook : overload_.hooks) hook->called(participants, true);
            throw;
        }
        for (const auto& hook : overload_.hooks) hook->called(participants, false);
    }

    void invoke(void* result) {
        struct Mark {
            bool set;
            ~Mark() {
                if (set) classes().direct_call() = {}, --classes().direct_calls;
            }
        } const mark{overload_.overridable && has_trampoline(self())};
        if (mark.set) classes().direct_call() = {self().ptr(), overload_.name}, ++classes().direct_calls;
        if (overload_.uses_closable) mark_in_use(true);
        const auto unmark = at_exit(overload_.uses_closable ? this : nullptr, [this] { mark_in_use(false); });
        if (overload_.guard) return overload_.guard(overload_.thunk, overload_.function.callable, &loaded_[0], result);
        overload_.thunk(overload_.function.callable, &loaded_[0], result);
    }

    /// A callback or another thread must not close what the call is using.
    void mark_in_use(bool is_used) {
        std::vector<PyObject*>& all = classes().in_use;
        for (std::size_t i = 0; i < count_; ++i) {
            const ClassInfo* info = overload_.parameters[i].info;
            if (!info || !info->is_closable) continue;
            if (is_used) all.push_back(given(i).ptr());
            else all.erase(std::find(all.begin(), all.end(), given(i).ptr()));
        }
    }

    py::object sources() {
        py::object first;
        py::object all;
        for (std::size_t i = 0; i < count_; ++i) {
            if (!overload_.parameters[i].kept_by_result) continue;
            if (!first) {
                first = borrow(arguments_[i].lasting());
                continue;
            }
            if (!all) all = py::list(py::make_tuple(first));
            PyList_Append(all.ptr(), arguments_[i].lasting().ptr());
        }
        return all ? all : first ? first : py::none();
    }

    py::object convert(const Output& output, void* stored) {
        if (!output.cast && output.kind != Kind::none && overload_.owns_result) {
            const void* object = *static_cast<const void**>(stored);
            const ClassInfo* info = overload_.result_info;
            object = descend(object, info);
            return wrap(object, info, true);
        }
        py::object view_owner;
        if (overload_.views_result) view_owner = owners_of(sources());
        py::object result = convert_result(output, overload_.result_info, stored, view_owner);
        const bool is_address = output.kind == Kind::reference || output.kind == Kind::pointer;
        if (is_address && overload_.copies_result && !result.is_none()) result = result.attr("__copy__")();
        if (overload_.has_sources) tie(result, sources(), true);
        return result;
    }

    py::object with_new_values(py::object result) {
        py::list values;
        if (overload_.output.kind != Kind::none) values.append(std::move(result));
        for (std::size_t i = 0; i < count_; ++i) {
            const auto read_back = overload_.parameters[i].input->read_back;
            if (!read_back) continue;
            const py::object value = steal(read_back(loaded_[i]).ptr());
            if (overload_.parameters[i].writes_back) write_into_array(given(i), value);
            values.append(value);
        }
        if (overload_.output_info) values.append(wrap(output_, overload_.output_info, false));
        if (overload_.has_sources) tie(values, sources(), true);
        return values.size() == 1 ? py::object(values[0]) : py::tuple(values);
    }

    const LibraryCall library_;
    const Overload& overload_;
    const py::handle* given_;
    const std::size_t count_;
    Row<Argument> arguments_;
    Row<void*> loaded_;
    void* output_ = nullptr;
};

}  // namespace
}  // namespace autobind
