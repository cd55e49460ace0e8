#pragma once

#include <stdexcept>

namespace net {

struct LinkDown : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// @brief Carries @b packets.
/// @autobind tier=low
/// @note It never blocks.
struct Link {
    /**
     * @brief Sends @p data from @p from, within @p maxHops.
     * @param[in] data The bytes.
     * @param[in] dataSize How many there are.
     * @param from The sender.
     * @param maxHops How far it may go.
     * @param waitTime In seconds.
     * @param[out] sent How many went.
     * @return Whether all went.
     * @throws LinkDown If there is no carrier.
     * @throws std::out_of_range If @p waitTime is negative.
     */
    bool transmit(const char* data, int dataSize, int from, int maxHops, int waitTime, int* sent) const {
        *sent = dataSize;
        return data && from + maxHops + waitTime > 0;
    }

    //! Measures the link.
    //! \param[in,out] tries The tries left.
    //! \param[out] delay In &micro;s.
    void measure(int& tries, double& delay) const { delay = --tries; }

    /// @param with The link to compare with.
    bool operator==(const Link& with) const { return this == &with; }

    /// @warning It is not checked
    /// against the hardware.
    int speed = 0;
};

}  // namespace net
