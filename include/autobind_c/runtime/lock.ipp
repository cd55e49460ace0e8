// The runtime's one lock. Its unlock is a plain store, where a mutex's two atomic steps cost as much as a `new`.
#include <pthread.h>

#include <chrono>
#include <thread>

namespace autobind_c AUTOBIND_HIDDEN {
namespace {

class Lock {
public:
    void lock() noexcept {
        if (is_held_.exchange(true, std::memory_order_acquire)) wait();
    }
    void unlock() noexcept { is_held_.store(false, std::memory_order_release); }

private:
    [[gnu::cold, gnu::noinline]] void wait() noexcept {
        constexpr unsigned spins = 100, yields = 20;
        unsigned tries = 0;
        while (is_held_.load(std::memory_order_relaxed) || is_held_.exchange(true, std::memory_order_acquire)) {
            if (tries == spins + yields) {
                nap();
            } else if (++tries > spins) {
                std::this_thread::yield();
            }
        }
    }

    /// Lets a holder of lower priority run. A thread that was cancelled here would unwind through a release.
    static void nap() noexcept {
        int state = 0;
        pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &state);
        std::this_thread::sleep_for(std::chrono::microseconds(50));
        pthread_setcancelstate(state, &state);
    }

    std::atomic<bool> is_held_{false};
};

}  // namespace
}  // namespace autobind_c
