// A string is one allocation, and stays out of the registry.
namespace autobind_c AUTOBIND_HIDDEN {
namespace {

/// Its bytes follow it.
struct String : Counted {
    std::size_t size = 0;
};

}  // namespace

Handle* new_string(const char* text, std::size_t size) {
    void* const memory = size > PTRDIFF_MAX ? nullptr : std::malloc(sizeof(String) + size + 1);
    if (!memory) throw std::bad_alloc();
    auto* const string = new (memory) String;
    char* const bytes = reinterpret_cast<char*>(string + 1);
    if (size > 0) std::memcpy(bytes, text, size);
    bytes[size] = '\0';
    string->view.cls = &string_class;
    string->view.address = bytes;
    string->size = size;
    live_strings.fetch_add(1, std::memory_order_relaxed);
    return as_handle(memory);
}

Handle* string_new(const char* text, std::size_t size) noexcept {
    try {
        return new_string(checked_text("text", text, size));
    } catch (const std::exception&) {
        return nullptr;
    }
}

std::string_view string_text(const void* handle) noexcept {
    const auto* const counted = static_cast<const Counted*>(handle);
    if (!counted || counted->view.cls != &string_class) return "";
    return {static_cast<const char*>(counted->view.address), static_cast<const String*>(counted)->size};
}

}  // namespace autobind_c
