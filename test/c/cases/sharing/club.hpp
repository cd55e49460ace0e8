#pragma once
#include <functional>
#include <memory>
#include <vector>

namespace detail {
inline int alive = 0;
struct Counted {
    Counted() { ++alive; }
    Counted(const Counted&) = delete;
    ~Counted() { --alive; }
};
}  // namespace detail

/// How many badges, members and branches exist.
inline int alive() { return detail::alive; }

class Badge {
public:
    int number() const { return number_; }

private:
    int number_ = 12;
    detail::Counted counted_;
};

/// Its destructor reads the badge, which AddressSanitizer sees if that ends too soon.
class Member {
public:
    virtual ~Member() { number(); }
    void wear(Badge* badge) { badge_ = badge; }
    int number() const { return badge_ ? badge_->number() : 0; }

private:
    Badge* badge_ = nullptr;
    detail::Counted counted_;
};

class Officer : public Member, public std::enable_shared_from_this<Officer> {
public:
    long owners() { return shared_from_this().use_count() - 1; }
    void report_to(Officer* superior) { superior_ = superior; }

private:
    Officer* superior_ = nullptr;
};

class Club {
public:
    void admit(std::shared_ptr<Member> member) { member_ = std::move(member); }
    std::shared_ptr<Member> member() const { return member_; }
    std::shared_ptr<Member> invite() const { return std::make_shared<Member>(); }
    Member& peek() { return *member_; }
    void watch(std::weak_ptr<Member> member) { watched_ = std::move(member); }
    std::weak_ptr<Member> watched() const { return watched_; }

private:
    std::shared_ptr<Member> member_;
    std::weak_ptr<Member> watched_;
};

inline std::shared_ptr<Member> recruit() { return std::make_shared<Member>(); }
inline std::unique_ptr<Member> appoint() { return std::make_unique<Officer>(); }
inline void expel(std::unique_ptr<Member>) {}

/// The deleter has the only copy of the callback, and lives as long as any weak_ptr.
inline std::shared_ptr<Member> recruit_with(std::function<void()> farewell) {
    return std::shared_ptr<Member>(new Member, [farewell](Member* member) { delete member, farewell(); });
}

/// Shares the ownership of the pair that it is in.
inline std::shared_ptr<Badge> second_of_two() {
    auto both = std::make_shared<std::pair<Badge, Badge>>();
    return {both, &both->second};
}

/// Deletes the branches below it, though it could be shared.
class Branch : public std::enable_shared_from_this<Branch> {
public:
    explicit Branch(Branch* above) {
        if (above) above->below_.emplace_back(this);
    }

private:
    std::vector<std::unique_ptr<Branch>> below_;
    detail::Counted counted_;
};
