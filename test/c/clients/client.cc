#include "m_c.h"

#include <cstdlib>
#include <iostream>

static void must(m_error* error) {
    if (error) std::abort();
}

int main() {
    m_Till* till;
    must(m_Till_new__string("corner shop", M_STRLEN, &till));
    must(m_Till_add__Coin(till, m_Coin_Dime));

    m_string* name;
    must(m_Till_name(till, &name));
    std::cout << "name: " << m_string_data(name) << "\n";

    m_error* error = m_Till_pay__int(till, 11);
    std::cout << std::boolalpha << "error: " << (m_error_status(error) == M_ERROR_RANGE) << " " << m_error_type(error)
              << " " << m_error_message(error) << "\n";

    const auto levy = [](void* rate, int cents, int* out) -> m_error* {
        *out = cents * *static_cast<int*>(rate) / 100;
        return nullptr;
    };
    const auto free_rate = [](void* rate) {
        delete static_cast<int*>(rate);
        std::cout << "freed\n";
    };
    m_function_int_int* tax;
    m_Sum sum;
    must(m_function_int_int_new(levy, new int(20), free_rate, &tax));
    must(m_Till_taxed__function_int_int(till, tax, &sum));
    std::cout << "sum: " << sum.cents << " " << sum.is_even << "\nhandles: " << m_live_handles() << "\n";

    m_release(tax);
    m_release(error);
    m_release(name);
    m_release(till);
    std::cout << "handles: " << m_live_handles() << "\n";
}
