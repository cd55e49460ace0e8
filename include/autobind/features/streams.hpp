// Python's files as standard streams.
#pragma once

#include <istream>

#include "autobind/features/arguments.hpp"

namespace autobind AUTOBIND_HIDDEN {

class FileStream;

/// Null if `source` lacks the methods. The stream is tied to the file for as long as `keeper` lives.
FileStream* open_stream(py::handle source, bool reads, bool writes, py::object& keeper);
std::iostream* stream_of(FileStream* file);

template <class Standard>
struct Stream {
    /// Null for None.
    FileStream* file = nullptr;

    Standard* get() const { return stream_of(file); }
};

/// As the call ends, it writes what waits and gives back what was read ahead.
struct StreamUse {
    FileStream* file;
    ~StreamUse();
};

template <class Standard>
struct StreamCaster : OwnCaster<Stream<Standard>> {
    static constexpr auto name = py::detail::const_name("typing.IO") + or_none;

    bool load(py::handle source, bool) {
        FileStream*& file = this->value.emplace().file;
        file = open_stream(source, std::is_base_of_v<std::istream, Standard>, std::is_base_of_v<std::ostream, Standard>, keeper);
        return file || source.is_none();
    }

    py::object keeper = py::none();
};

template <class Standard>
inline constexpr decltype(Input::lasting) lasting_reader<Stream<Standard>> = [](void* storage) -> py::handle {
    return static_cast<Loader<Stream<Standard>>*>(storage)->keeper;
};

}  // namespace autobind

template <class Standard>
struct AUTOBIND_LIBRARY::detail::type_caster<autobind::Stream<Standard>> : autobind::Adapted<autobind::StreamCaster<Standard>> {};
