use std::ffi::{c_char, c_int, c_void, CStr};
use std::ptr::null_mut;

#[allow(dead_code, non_camel_case_types, non_upper_case_globals)]
mod m {
    include!(concat!(env!("OUT_DIR"), "/m.rs"));
}
use m::*;

unsafe extern "C" fn levy(rate: *mut c_void, cents: c_int, out: *mut c_int) -> *mut m_error {
    *out = cents * *rate.cast::<c_int>() / 100;
    null_mut()
}

unsafe extern "C" fn free_rate(rate: *mut c_void) {
    drop(Box::from_raw(rate.cast::<c_int>()));
    println!("freed");
}

unsafe fn text(pointer: *const c_char) -> String {
    CStr::from_ptr(pointer).to_string_lossy().into_owned()
}

fn must(error: *mut m_error) {
    assert!(error.is_null());
}

fn main() {
    unsafe {
        let (shop, mut till) = ("corner shop", null_mut());
        must(m_Till_new__string(
            shop.as_ptr().cast(),
            shop.len(),
            &mut till,
        ));
        must(m_Till_add__Coin(till, m_Coin_Dime as m_Coin));

        let mut name = null_mut();
        must(m_Till_name(till, &mut name));
        println!("name: {}", text(m_string_data(name)));

        let error = m_Till_pay__int(till, 11);
        let is_range = m_error_status(error) == M_ERROR_RANGE as m_status;
        let (kind, message) = (text(m_error_type(error)), text(m_error_message(error)));
        println!("error: {is_range} {kind} {message}");

        let rate = Box::into_raw(Box::<c_int>::new(20)).cast();
        let mut tax = null_mut();
        let mut sum = m_Sum {
            cents: 0,
            is_even: false,
        };
        must(m_function_int_int_new(
            Some(levy),
            rate,
            Some(free_rate),
            &mut tax,
        ));
        must(m_Till_taxed__function_int_int(till, tax, &mut sum));
        println!("sum: {} {}", sum.cents, sum.is_even);

        println!("handles: {}", m_live_handles());
        m_release(tax.cast());
        m_release(error.cast());
        m_release(name.cast());
        m_release(till.cast());
        println!("handles: {}", m_live_handles());
    }
}
