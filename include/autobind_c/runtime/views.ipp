// Finds all the bound classes of an object.
#if !defined(__GLIBCXX__)
extern "C" void* __dynamic_cast(const void*, const void*, const void*, std::ptrdiff_t);
#endif

namespace autobind_c AUTOBIND_HIDDEN {
namespace {

const Registered* last_class = nullptr;

/// `dynamic_cast` between classes that are known only at run time.
void* cast_dynamically(void* address, const Class& from, const Class& to) {
#if defined(__GLIBCXX__)
    using Info = const abi::__class_type_info*;
    // g++ 14 takes a direct call for one of its own making, tries to evaluate it, and crashes.
    static auto* volatile cast = &abi::__dynamic_cast;
    return cast(address, static_cast<Info>(from.type), static_cast<Info>(to.type), -1);
#else
    return __dynamic_cast(address, from.type, to.type, -1);
#endif
}

const Ancestor* ancestor_of(const Class& derived, const Class& base) {
    for (std::size_t index = 0; index < derived.ancestor_count; ++index) {
        if (derived.ancestors[index].cls == &base) return &derived.ancestors[index];
    }
    return nullptr;
}

bool derives_from(const Class& derived, const Class& base) { return ancestor_of(derived, base); }

using Classes = std::vector<const Class*>;

/// Of the classes that pass `test`, those that are no base of another, the deepest first.
template <class Test>
Classes most_derived(Test test) {
    Classes passed, found;
    for (const Registered* cls = last_class; cls; cls = cls->previous) {
        if (test(*cls)) passed.push_back(cls);
    }
    std::sort(passed.begin(), passed.end(), [](const Class* a, const Class* b) {
        return a->ancestor_count != b->ancestor_count ? a->ancestor_count > b->ancestor_count
                                                      : std::strcmp(a->name, b->name) < 0;
    });
    for (const Class* cls : passed) {
        const auto is_below = [&](const Class* other) { return derives_from(*other, *cls); };
        if (std::none_of(found.begin(), found.end(), is_below)) found.push_back(cls);
    }
    return found;
}

/// Calls `visit` with the class and each of its ancestors, and the object's address as that class.
template <class Visit>
void visit_lineage(const Class& cls, void* address, Visit&& visit) {
    visit(cls, address);
    for (std::size_t index = 0; index < cls.ancestor_count; ++index) {
        visit(*cls.ancestors[index].cls, cls.ancestors[index].cast(address));
    }
}

/// The most derived bound classes of an object whose dynamic type is not `cls`.
const Classes& classes_of(const Class& cls, void* address, const std::type_info* dynamic_type) {
    auto& known = table<std::map<std::pair<const std::type_info*, const Class*>, Classes>>();
    const auto found = known.find({dynamic_type, &cls});
    if (found != known.end()) return found->second;
    const auto is_one = [&](const Class& to) { return to.is_polymorphic && cast_dynamically(address, cls, to); };
    return known.emplace(std::pair(dynamic_type, &cls), most_derived(is_one)).first->second;
}

/// Like `visit_lineage`, for all that the object is. A class may come more than once.
template <class Visit>
void visit_views(const Class& cls, void* address, const std::type_info* dynamic_type, Visit&& visit) {
    if (dynamic_type && dynamic_type != cls.type) {
        // Of a base that is held twice, the one in `cls` is meant.
        const auto visit_other = [&](const Class& each, void* seen) {
            const Ancestor* const ancestor = ancestor_of(cls, each);
            if (seen == (&each == &cls ? address : ancestor ? ancestor->cast(address) : seen)) visit(each, seen);
        };
        for (const Class* derived : classes_of(cls, address, dynamic_type)) {
            if (void* whole = cast_dynamically(address, cls, *derived)) visit_lineage(*derived, whole, visit_other);
        }
    }
    visit_lineage(cls, address, visit);
}

void add_view(Handle* handle, const Class& cls, void* address) {
    const Class* const known = handle->cls.load(std::memory_order_relaxed);
    if (!known) {
        handle->view.cls = &cls;
        handle->view.address = address;
        handle->is_filed = true;
        file(handle, handle->view, handle->filing);
    } else if (view_as(handle, cls)) {
        return;
    } else {
        View* last = &handle->view;
        unsigned index = 0;
        for (; View* next = view_after(*last); ++index) last = next;
        auto* const added = index < handle->room ? new (reinterpret_cast<FurtherView*>(handle + 1) + index) FurtherView
                                                 : new FurtherView;
        added->cls = &cls;
        added->address = address;
        last->next.store(added, std::memory_order_release);
        if (handle->is_filed) file(handle, *added, added->filing);
    }
    if (!known || known == &error_class || derives_from(cls, *known))
        handle->cls.store(&cls, std::memory_order_relaxed);
}

}  // namespace

// This runs while the library is loaded, before any thread can call it.
Registered::Registered(const Class& description) : Class(description), previous(std::exchange(last_class, this)) {}

const char* type_name(const void* handle) noexcept {
    if (!handle) return "";
    const Class* const first = static_cast<const Counted*>(handle)->view.cls;
    return first == &string_class ? first->name : as_handle(handle)->cls.load(std::memory_order_relaxed)->name;
}

void invalidate(const void* address, const std::type_info& type) {
    Locked locked;
    const auto is_it = [&](Handle*, const Class& cls) { return cls.type && *cls.type == type; };
    while (Handle* handle = find_filed(address, is_it)) mark_destroyed(handle);
}

}  // namespace autobind_c
