from pathlib import Path

from cffi import FFI

header = Path("out/m_c.h").read_text()
ffi = FFI()
ffi.cdef(header.split("/* begin declarations */")[1].split("/* end declarations */")[0])
m = ffi.dlopen("out/libm_c.so")


def result(kind, function, *arguments):
    out = ffi.new(f"{kind} *")
    assert function(*arguments, out) == ffi.NULL
    return out[0]


def text(pointer):
    return ffi.string(pointer).decode()


@ffi.callback("m_function_int_int_fn")
def levy(data, cents, out):
    out[0] = cents * ffi.from_handle(data) // 100
    return ffi.NULL


@ffi.callback("m_free_fn")
def free_rate(data):
    print("freed")


till = result("m_Till *", m.m_Till_new__string, b"corner shop", 11)
assert m.m_Till_add__Coin(till, m.m_Coin_Dime) == ffi.NULL

name = result("m_string *", m.m_Till_name, till)
print("name:", text(m.m_string_data(name)))

error = m.m_Till_pay__int(till, 11)
is_range = str(m.m_error_status(error) == m.M_ERROR_RANGE).lower()
print("error:", is_range, text(m.m_error_type(error)), text(m.m_error_message(error)))

rate = ffi.new_handle(20)
tax = result("m_function_int_int *", m.m_function_int_int_new, levy, rate, free_rate)
total = result("m_Sum", m.m_Till_taxed__function_int_int, till, tax)
print("sum:", total.cents, str(total.is_even).lower())

print("handles:", m.m_live_handles())
for handle in (tax, error, name, till):
    m.m_release(handle)
print("handles:", m.m_live_handles())
