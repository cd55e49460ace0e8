// Makes errors of refusals and exceptions, and carries a callback's error through C++.
namespace autobind_c AUTOBIND_HIDDEN {
namespace {

struct Error {
    int status;
    std::string message;
    std::string type;
    /// Keeps the thrown object, which the handle may also show.
    std::exception_ptr thrown;
};

struct Refusal : std::runtime_error {
    Refusal(Status kind, const std::string& message) : std::runtime_error(message), status(kind) {}
    Status status;
};

struct CallbackFailure : std::exception {
    explicit CallbackFailure(const void* error) : handle(as_handle(error)) {}
    CallbackFailure(const CallbackFailure& other) : std::exception(), handle(as_handle(retain(other.handle))) {}
    ~CallbackFailure() override { release(handle); }
    const char* what() const noexcept override { return error_message(handle); }
    Handle* handle;
};

Handle* as_error(Handle* handle, Error* error) {
    handle->view.cls = &error_class;
    handle->view.address = error;
    handle->cls.store(&error_class, std::memory_order_relaxed);
    handle->hold = Hold::fixed;
    return handle->home = handle;
}

Handle* new_error(Error error) {
    auto stored = std::make_unique<Error>(std::move(error));
    Handle* const handle = as_error(new Handle, stored.get());
    handle->owned = owned(stored.release());
    Locked locked;
    ++live_objects;
    return handle;
}

/// Made in advance, since it is for when nothing can be made. Its first reference is never released.
Handle* const out_of_memory =
    as_error(new Handle, new Error{static_cast<int>(Status::memory), "out of memory", "std::bad_alloc", nullptr});

const Error* error_in(const void* handle) {
    return handle ? static_cast<Error*>(view_as(handle, error_class)) : nullptr;
}

std::string name_of(const std::type_info* type) {
    if (!type) return "";
    const std::unique_ptr<char, void (*)(void*)> demangled(abi::__cxa_demangle(type->name(), nullptr, nullptr, nullptr),
                                                           std::free);
    std::string name = demangled ? demangled.get() : type->name();
    // Nobody writes the standard library's inline namespaces, or the demangler's other spellings.
    static constexpr std::pair<std::string_view, std::string_view> spellings[] = {
        {"::__cxx11", ""},
        {"::__1", ""},
        {"::__fs", ""},
        {"[abi:cxx11]", ""},
        {"> >", ">>"},
        {"std::basic_string<char, std::char_traits<char>, std::allocator<char>>", "std::string"},
        {"decltype(nullptr)", "std::nullptr_t"},
    };
    for (const auto& [demanglers, usual] : spellings) {
        for (std::size_t at; (at = name.find(demanglers)) != name.npos;) name.replace(at, demanglers.size(), usual);
    }
    const std::size_t end = name.rfind(" const*");
    if (end != name.npos && name.find('*') == end + 6 && name.size() == end + 7)
        return "const " + name.substr(0, end) + "*";
    return name;
}

template <class... Kinds>
bool is_any(const std::exception& thrown) {
    return (dynamic_cast<const Kinds*>(&thrown) || ...);
}

Status status_of(const std::exception& thrown) {
    if (is_any<std::bad_alloc>(thrown)) return Status::memory;
    if (is_any<std::out_of_range>(thrown)) return Status::range;
    if (is_any<std::overflow_error>(thrown)) return Status::overflow;
    const bool is_value = is_any<std::domain_error, std::invalid_argument, std::length_error, std::range_error>(thrown);
    return is_value ? Status::value : Status::runtime;
}

/// The bound class of the exception in flight.
const Class* thrown_class(const std::type_info* type) {
    if (!type) return nullptr;
    Locked locked;
    auto& known = table<std::unordered_map<const std::type_info*, const Class*>>();
    auto found = known.find(type);
    if (found == known.end()) {
        const Classes all =
            most_derived([&](const Class& cls) { return *cls.type == *type || (cls.caught && cls.caught()); });
        found = known.emplace(type, all.empty() ? nullptr : all.front()).first;
    }
    return found->second;
}

void* thrown_object(const Class& cls, const std::exception_ptr& thrown) {
    if (cls.caught) return cls.caught();
    // In the Itanium ABI's libraries an exception_ptr is the address of the thrown object.
    void* address = nullptr;
    std::memcpy(&address, static_cast<const void*>(&thrown), sizeof address);
    return address;
}

Handle* error_of_thrown(Status status, const char* message) {
    const std::type_info* const type = abi::__cxa_current_exception_type();
    Error error{static_cast<int>(status), message ? message : "", name_of(type), std::current_exception()};
    const Class* const cls = thrown_class(type);
    if (!cls) return new_error(std::move(error));
    void* const address = thrown_object(*cls, error.thrown);
    if (cls->status != Status::ok) error.status = static_cast<int>(cls->status);
    bool has_message = false;
    visit_lineage(*cls, address, [&](const Class& each, void* object) {
        if (!each.message || std::exchange(has_message, true)) return;
        try {
            error.message = each.message(object);
        } catch (...) {
            // The first exception says more than this one.
        }
    });
    Held made(new_error(std::move(error)));
    Handle* handle = made.handle();
    Locked locked;
    handle->is_filed = true;
    file(handle, handle->view, handle->filing);
    visit_lineage(*cls, address, [&](const Class& each, void* object) { add_view(handle, each, object); });
    made.to(&handle);
    return handle;
}

Handle* translate(const char* function) {
    try {
        throw;
    } catch (const CallbackFailure& failure) {
        return as_handle(retain(failure.handle));
    } catch (const Refusal& refusal) {
        return new_error(
            {static_cast<int>(refusal.status), std::string(function) + ": " + refusal.what(), "", nullptr});
    } catch (const std::exception& thrown) {
        return error_of_thrown(status_of(thrown), thrown.what());
    } catch (...) {
        return error_of_thrown(Status::runtime, "C++ threw something that is no std::exception");
    }
}

}  // namespace

void refuse(Status status, const char* parameter, std::string_view fault) {
    throw Refusal(status, std::string("`") + parameter + "` " + std::string(fault));
}

void refuse_null(const char* parameter) { refuse(Status::null, parameter, "must not be NULL"); }

void refuse_handle(const void* handle, const Class& cls, const char* parameter) {
    if (!handle) refuse_null(parameter);
    if (!view_as(handle, cls))
        refuse(Status::type, parameter, std::string("must be ") + cls.name + ", not " + type_name(handle));
    if (is_gone(as_handle(handle))) refuse(Status::gone, parameter, "is gone: C++ has taken or destroyed its object");
    refuse(Status::constant, parameter, "is const, and this call may change it");
}

void unavailable(const char* message) { throw std::runtime_error(message); }

void throw_error(const void* error) {
    if (error_in(error)) throw CallbackFailure(error);
    release(error);
    refuse(Status::type, "fn", "returned a handle that is no error");
}

void rethrow_if_cancelled() {
    // Only what C++ did not throw has no exception_ptr.
    if (!std::current_exception()) throw;
}

Handle* current_error(const char* function) {
    rethrow_if_cancelled();
    try {
        return translate(function);
    } catch (const std::bad_alloc&) {
        return as_handle(retain(out_of_memory));
    }
}

Handle* error_new(int status, const char* message) noexcept {
    try {
        return new_error(
            {status > 0 ? status : static_cast<int>(Status::runtime), message ? message : "", "", nullptr});
    } catch (const std::bad_alloc&) {
        return as_handle(retain(out_of_memory));
    }
}

int error_status(const void* handle) noexcept {
    const Error* const error = error_in(handle);
    return error ? error->status : static_cast<int>(handle ? Status::type : Status::ok);
}

const char* error_message(const void* handle) noexcept {
    const Error* const error = error_in(handle);
    return error ? error->message.c_str() : "";
}

const char* error_type(const void* handle) noexcept {
    const Error* const error = error_in(handle);
    return error ? error->type.c_str() : "";
}

}  // namespace autobind_c

void autobind::fail_with_status(const char*, long long, const std::string& message) {
    throw std::runtime_error(message);
}
