// Each body does next to nothing, so that the times are those of the wrappers.
#pragma once

#include <string>

inline int add(int a, int b) { return a + b; }

class Dial {
public:
    int reading() const { return reading_; }

private:
    int reading_ = 3;
};

class Meter {
public:
    int level() const { return level_; }
    const std::string& label() const { return label_; }
    Dial& dial() { return dial_; }

private:
    int level_ = 5;
    std::string label_ = "water meter";
    Dial dial_;
};

class Priced {
public:
    virtual ~Priced() = default;
    int price() const { return price_; }

private:
    int price_ = 7;
};

class Weighed {
public:
    virtual ~Weighed() = default;
    int weight() const { return weight_; }

private:
    int weight_ = 9;
};

class Parcel : public Priced, public Weighed {};
