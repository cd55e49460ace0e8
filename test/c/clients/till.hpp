#pragma once
#include <functional>
#include <stdexcept>
#include <string>
#include <utility>

enum class Coin : unsigned char { Penny = 1, Dime = 10 };

struct Sum {
    int cents;
    bool is_even;
};

/// Takes coins.
class Till {
public:
    explicit Till(std::string name) : name_(std::move(name)) {}
    const std::string& name() const { return name_; }
    void add(Coin coin) { cents_ += static_cast<int>(coin); }
    void pay(int cents) {
        if (cents > cents_) throw std::out_of_range("too little");
        cents_ -= cents;
    }
    Sum taxed(const std::function<int(int)>& tax) const {
        const int cents = cents_ + tax(cents_);
        return {cents, cents % 2 == 0};
    }

private:
    std::string name_;
    int cents_ = 0;
};
