// The codecs of what crosses as a handle. A const `Tag` stands for a const object.
#pragma once

#include <functional>

#include "autobind_c/values.hpp"

namespace autobind_c AUTOBIND_HIDDEN {

template <class Tag>
Arrival arrival(TypeOf<Tag>* object, Sources sources) {
    return {Tag::info, untyped(object), std::is_const_v<Tag>, sources};
}

/// A handle that C passed, once it is checked.
template <class Tag, bool nullable>
struct Checked {
    Checked(const char* name, const void* given)
        : handle_(as_handle(given)),
          address(nullable && !given
                      ? nullptr
                      : static_cast<TypeOf<Tag>*>(checked_address(given, Tag::info, std::is_const_v<Tag>, name))) {}
    Handle* handle() const { return handle_; }
    Handle* handle_;
    TypeOf<Tag>* address;
};

/// Lends a callback what `Out` would give a caller.
template <class Tag, class Out>
struct LentResult {
    template <class Argument>
    void lend(Argument&& argument) {
        value = reinterpret_cast<Tag*>(made.emplace(std::forward<Argument>(argument), Sources{}).handle());
    }
    Handle* handle() const { return as_handle(value); }
    std::optional<Out> made;
    Tag* value = nullptr;
};

/// Lends an object that may end with the callback.
template <class Tag>
struct Loan {
    Loan() = default;
    Loan(const Loan&) = delete;
    ~Loan() {
        if (is_loan) end_loan(handle());
        release(value);
    }
    void lend(TypeOf<Tag>& object) { lend(std::addressof(object)); }
    void lend(TypeOf<Tag>* object) {
        if (object) value = reinterpret_cast<Tag*>(autobind_c::lend(arrival<Tag>(object, {}), is_loan));
    }
    Handle* handle() const { return as_handle(value); }
    Tag* value = nullptr;
    bool is_loan = false;
};

template <class Tag>
struct Reference {
    struct In : Checked<Tag, false> {
        using Checked<Tag, false>::Checked;
        TypeOf<Tag>& get() const { return *this->address; }
    };
    struct Out : Held {
        Out(TypeOf<Tag>& result, Sources sources) : Held(borrow(arrival<Tag>(std::addressof(result), sources))) {}
    };
    using Lent = Loan<Tag>;
};

template <class Tag, bool nullable>
struct Pointer {
    struct In : Checked<Tag, nullable> {
        using Checked<Tag, nullable>::Checked;
        TypeOf<Tag>* get() const { return this->address; }
    };
    struct Out : Held {
        Out(TypeOf<Tag>* result, Sources sources) : Held(result ? borrow(arrival<Tag>(result, sources)) : nullptr) {}
    };
    using Lent = LentResult<Tag, Out>;
};

/// The result of `new`, which may be of a subclass, or null.
template <class Tag>
struct Fresh {
    struct Out : Held {
        template <class Made>
        Out(Made* made, Sources sources)
            : Held(made ? own(arrival<Tag>(made, sources), owned(made), true) : nullptr), address(made) {}
        TypeOf<Tag>& get() const { return *address; }
        TypeOf<Tag>* address;
    };
};

template <class Tag>
struct Copy {
    using Type = typename Tag::Type;
    using In = typename Reference<const Tag>::In;
    struct Out : Fresh<std::remove_const_t<Tag>>::Out {
        template <class Result>
        Out(Result&& result, Sources sources)
            : Fresh<std::remove_const_t<Tag>>::Out(new Type(std::forward<Result>(result)), sources) {}
    };
    using Lent = LentResult<Tag, Out>;
};

/// A `std::function`, for which NULL and empty are the same.
template <class Tag>
struct Function {
    using Type = typename Tag::Type;
    struct In : Checked<const Tag, true> {
        using Checked<const Tag, true>::Checked;
        const Type& get() const {
            static const Type empty;
            return this->address ? *this->address : empty;
        }
    };
    struct Out : Fresh<std::remove_const_t<Tag>>::Out {
        Out(Type result, Sources sources)
            : Fresh<std::remove_const_t<Tag>>::Out(result ? new Type(std::move(result)) : nullptr, sources) {}
    };
    using Lent = LentResult<Tag, Out>;
};

template <class Tag, bool nullable>
struct Unique {
    using Type = std::unique_ptr<TypeOf<Tag>>;
    struct In : Checked<Tag, nullable>, Claim {
        In(const char* name, const void* given)
            : Checked<Tag, nullable>(name, given), Claim(as_handle(given), name, only_owner, &Tag::info) {}
        Type get() {
            take();
            return Type(this->address);
        }
    };
    struct Out : Held {
        Out(Type result, Sources sources) {
            TypeOf<Tag>* object = result.release();
            if (object) handle_ = own(arrival<Tag>(object, sources), owned(object), false);
        }
    };
    using Lent = LentResult<Tag, Out>;
};

/// A reference to a `unique_ptr`, through which nothing changes hands.
template <class Tag, bool nullable>
struct UniqueReference {
    using Type = std::unique_ptr<TypeOf<Tag>>;
    struct In : Checked<Tag, nullable> {
        In(const char* name, const void* given) : Checked<Tag, nullable>(name, given), shown(this->address) {}
        ~In() { static_cast<void>(shown.release()); }
        const Type& get() const { return shown; }
        Type shown;
    };
    struct Out : Pointer<Tag, true>::Out {
        Out(const Type& result, Sources sources) : Pointer<Tag, true>::Out(result.get(), sources) {}
    };
    struct Lent : Loan<Tag> {
        void lend(const Type& argument) { Loan<Tag>::lend(argument.get()); }
    };
};

/// A `shared_ptr` or a `weak_ptr`.
template <class Tag, bool nullable>
struct Shared {
    using Type = std::shared_ptr<TypeOf<Tag>>;
    struct In : Checked<Tag, nullable>, Claim {
        In(const char* name, const void* given)
            : Checked<Tag, nullable>(name, given), Claim(as_handle(given), name, any_owner) {}
        Type get() { return Type(share(), this->address); }
    };
    struct Out : Held {
        Out(const Type& result, Sources sources)
            : Held(result ? share(arrival<Tag>(result.get(), sources), {result, untyped(result.get())}) : nullptr) {}
        Out(const std::weak_ptr<TypeOf<Tag>>& result, Sources sources) : Out(result.lock(), sources) {}
    };
    using Lent = LentResult<Tag, Out>;
};

template <class Holder>
auto pointer_in(Holder& holder, int) -> decltype(holder.get()) {
    return holder.get();
}

template <class Holder>
auto pointer_in(Holder& holder, long) {
    return holder.operator->();
}

/// The user's own smart pointer. An intrusive one can be made from any address.
template <class Tag, bool nullable, class Holder, bool is_intrusive>
struct InHolder {
    struct In : Checked<Tag, nullable> {
        In(const char* name, const void* given) : Checked<Tag, nullable>(name, given) {
            if (is_intrusive || !given) return;
            owner = Claim(as_handle(given), name, Claim::any_owner).share();
            if (!std::get_deleter<HolderDeleter<Holder>>(owner)) refuse(Status::owner, name, "is not in such a holder");
        }
        Holder get() const {
            if (auto* deleter = std::get_deleter<HolderDeleter<Holder>>(owner)) return *deleter->holder;
            return Holder(const_cast<typename Tag::Type*>(this->address));
        }
        std::shared_ptr<void> owner;
    };
    struct Out : Held {
        Out(Holder result, Sources sources) {
            TypeOf<Tag>* object = pointer_in(result, 0);
            if (!object) return;
            handle_ = share(arrival<Tag>(object, sources), {untyped(object), HolderDeleter<Holder>{std::move(result)}});
        }
    };
    using Lent = LentResult<Tag, Out>;
};

/// What the `body` of a constructor returns, on the heap.
template <class T, class Make>
T* constructed(Make make) {
    using Made = decltype(make());
    if constexpr (std::is_pointer_v<Made>) {
        return make();
    } else if constexpr (std::is_convertible_v<Made, std::unique_ptr<T>>) {
        return make().release();
    } else {
        return new T(make());
    }
}

template <class T>
std::unique_ptr<std::remove_const_t<T>> copy_from(T* object) {
    return object ? std::make_unique<std::remove_const_t<T>>(std::as_const(*object)) : nullptr;
}

template <class T>
std::unique_ptr<std::remove_const_t<T>> move_from(T* object) {
    return object ? std::make_unique<std::remove_const_t<T>>(std::move(*object)) : nullptr;
}

}  // namespace autobind_c
