#pragma once

#include "autobind/features/python_source.ipp"

namespace autobind AUTOBIND_HIDDEN {
namespace {

/// Shows any file as bytes. Text is UTF-8, with surrogate escapes.
py::object as_bytes_file(py::handle file) {
    static const py::handle globals = run_python(R"python(
import codecs, io

CHUNK = 16384

def encoded(data):
    return data.encode("utf-8", "surrogateescape") if isinstance(data, str) else bytes(data or b"")

class File:
    def __init__(self, file):
        self.file, self.decoder = file, codecs.getincrementaldecoder("utf-8")("surrogateescape")
        self.is_text = None
        if isinstance(file, (io.RawIOBase, io.BufferedIOBase)):
            self.is_text = False
        elif isinstance(file, io.TextIOBase) or hasattr(file, "encoding"):
            self.is_text = True
        # A text file has no byte positions, so these count from where reading began.
        self.start, self.seen, self.position = None, bytearray(), 0
        self.peeked = 0
        try:
            self.seeks = file.seekable() and file.tell() >= 0 and self.is_text is not None
        except (AttributeError, OSError, ValueError):
            self.seeks = False

    def read(self):
        if self.seeks and self.is_text:
            self.read_up_to(self.position + 1)
            chunk = bytes(self.seen[self.position : self.position + CHUNK])
            self.position += len(chunk)
            return chunk
        if self.seeks or not hasattr(self.file, "peek"):
            return encoded(self.file.read(CHUNK if self.seeks else 1))
        self.file.read(self.peeked)
        chunk = encoded(self.file.peek(1))
        self.peeked = len(chunk)
        return chunk

    def read_up_to(self, size):
        if self.start is None:
            self.start = self.file.tell()
        while len(self.seen) < size and (chunk := self.file.read(CHUNK)):
            self.seen += encoded(chunk)

    def give_back(self, unread):
        if self.start is not None:
            used = self.seen[: self.position - unread].decode("utf-8", "surrogateescape")
            self.file.seek(self.start)
            self.file.read(len(used))
            self.start, self.seen, self.position = None, bytearray(), 0
        elif self.seeks and unread:
            self.file.seek(-unread, io.SEEK_CUR)
        elif self.peeked:
            self.file.read(self.peeked - unread)
            self.peeked = 0
        else:
            return False
        return True

    def seek(self, offset, whence, unread, reads):
        if not self.seeks or (self.is_text and not reads):
            return -1
        offset -= unread if whence == io.SEEK_CUR else 0
        if not self.is_text:
            return -1 if whence == io.SEEK_SET and offset < 0 else self.file.seek(offset, whence)
        self.read_up_to(float("inf") if whence == io.SEEK_END else 0)
        target = offset + (0, self.position, len(self.seen))[whence]
        self.read_up_to(target)
        if not 0 <= target <= len(self.seen):
            return -1
        self.position = target
        return target

    def write(self, data, is_last):
        if self.is_text is None and data:
            try:
                self.file.write(data)
                self.is_text = False
                return
            except TypeError:
                self.is_text = True
        if self.is_text and (text := self.decoder.decode(data, is_last)):
            self.file.write(text)
        while data and not self.is_text:
            written = self.file.write(data)
            data = data[written:] if isinstance(self.file, io.RawIOBase) and written else b""

    def flush(self):
        if hasattr(self.file, "flush"):
            self.file.flush()
)python");
    return globals["File"](file);
}

}  // namespace

/// It is never freed, but used again. So C++ that has kept a stream unseen reaches no freed memory.
class FileStream final : std::streambuf {
public:
    /// A stream that also reads has no buffer for writing, which keeps the two in order.
    FileStream(py::object file, bool is_buffered) : file_(std::move(file)) {
        if (is_buffered) setp(waiting_, waiting_ + sizeof waiting_);
    }

    /// From here on each write goes through at once, since nothing says when the last one is.
    void end_call() {
        with_file([&] { write_waiting(true), give_back(); });
        setp(nullptr, nullptr);
    }

    void detach() {
        setg(nullptr, nullptr, nullptr);
        setp(nullptr, nullptr);
        read_ = std::string();
        file_ = py::object();
    }

    std::iostream stream{this};

private:
    /// False if it has failed. A stream would swallow the exception.
    template <class Action>
    bool with_file(const Action& action) {
        if (!has_interpreter()) return false;
        const GilLock lock;
        try {
            if (!file_ || has_deferred_error()) return false;
            action();
            return true;
        } catch (...) {
            defer_error();
            return false;
        }
    }

    void write(const char* data, std::streamsize size, bool is_last = false) {
        file_.attr("write")(py::bytes(data ? data : "", static_cast<std::size_t>(size)), is_last);
    }

    void write_waiting(bool is_last = false) {
        const std::streamsize size = pptr() - pbase();
        setp(pbase(), epptr());
        if (size > 0 || is_last) write(pbase(), size, is_last);
    }

    void give_back() {
        if (py::cast<bool>(file_.attr("give_back")(egptr() - gptr()))) setg(nullptr, nullptr, nullptr);
    }

    std::streamsize xsputn(const char* data, std::streamsize size) override {
        if (size <= epptr() - pptr()) return std::streambuf::xsputn(data, size);
        const auto action = [&] {
            write_waiting();
            if (eback()) give_back();
            write(data, size);
        };
        return with_file(action) ? size : 0;
    }

    int_type overflow(int_type next) override {
        const char character = traits_type::to_char_type(next);
        return next == traits_type::eof() || xsputn(&character, 1) == 1 ? traits_type::not_eof(next) : traits_type::eof();
    }

    int sync() override {
        return with_file([&] { write_waiting(), file_.attr("flush")(); }) ? 0 : -1;
    }

    // The last characters stay before the new ones, for `unget` and `putback`.
    int_type underflow() override {
        const auto action = [&] {
            const py::object next = file_.attr("read")();
            read_.erase(0, eback() ? read_.size() - std::min<std::size_t>(read_.size(), 8) : read_.size());
            const std::size_t start = read_.size();
            read_.append(PyBytes_AsString(next.ptr()), static_cast<std::size_t>(PyBytes_Size(next.ptr())));
            setg(read_.data(), read_.data() + start, read_.data() + read_.size());
        };
        return with_file(action) && gptr() < egptr() ? traits_type::to_int_type(*gptr()) : traits_type::eof();
    }

    pos_type seekoff(off_type offset, std::ios::seekdir from, std::ios::openmode which) override {
        long long position = -1;
        with_file([&] {
            write_waiting();
            const int whence = from == std::ios::beg ? 0 : from == std::ios::cur ? 1 : 2;
            position = py::cast<long long>(file_.attr("seek")(offset, whence, egptr() - gptr(), (which & std::ios::in) != 0));
            if (position >= 0) setg(nullptr, nullptr, nullptr);
        });
        return static_cast<off_type>(position);
    }

    pos_type seekpos(pos_type position, std::ios::openmode which) override { return seekoff(position, std::ios::beg, which); }

    py::object file_;
    std::string read_;
    char waiting_[4096];
};

FileStream* open_stream(py::handle source, bool reads, bool writes, py::object& keeper) {
    static auto& unused = *new std::deque<FileStream*>;
    const auto lacks = [source](const char* method) { return !PyCallable_Check(py::getattr(source, method, py::none()).ptr()); };
    if ((reads && lacks("read")) || (writes && lacks("write")) || is_wrapper(source)) return nullptr;
    py::object bytes = as_bytes_file(source);
    FileStream* file = nullptr;
    // The longer one rests, the less likely that C++ still writes to it.
    if (unused.size() > 64) {
        file = unused.front();
        unused.pop_front();
        file->~FileStream();
        ::new (file) FileStream(std::move(bytes), !reads);
    } else {
        file = new FileStream(std::move(bytes), !reads);
    }
    keeper = capsule_of(file, [](void* ended) {
        static_cast<FileStream*>(ended)->detach();
        unused.push_back(static_cast<FileStream*>(ended));
    });
    return file;
}

std::iostream* stream_of(FileStream* file) { return file ? &file->stream : nullptr; }

StreamUse::~StreamUse() {
    if (file) file->end_call();
}

}  // namespace autobind
