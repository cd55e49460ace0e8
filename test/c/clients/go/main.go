// Prints with println, which spares a first build much of the standard library.
package main

/*
#include <stdlib.h>
#include "m_c.h"

extern m_error *levy(void *data, int cents, int *out);
extern void freeRate(void *data);
*/
import "C"

import "unsafe"

//export levy
func levy(data unsafe.Pointer, cents C.int, out *C.int) *C.m_error {
	*out = cents * *(*C.int)(data) / 100
	return nil
}

//export freeRate
func freeRate(data unsafe.Pointer) {
	C.free(data)
	println("freed")
}

func must(err *C.m_error) {
	if err != nil {
		panic(C.GoString(C.m_error_message(err)))
	}
}

func main() {
	var till *C.m_Till
	text := C.CString("corner shop")
	must(C.m_Till_new__string(text, C.M_STRLEN, &till))
	C.free(unsafe.Pointer(text))
	must(C.m_Till_add__Coin(till, C.m_Coin_Dime))

	var name *C.m_string
	must(C.m_Till_name(till, &name))
	println("name:", C.GoStringN(C.m_string_data(name), C.int(C.m_string_size(name))))

	err := C.m_Till_pay__int(till, 11)
	isRange := C.m_error_status(err) == C.M_ERROR_RANGE
	println("error:", isRange, C.GoString(C.m_error_type(err)), C.GoString(C.m_error_message(err)))

	rate := C.malloc(C.sizeof_int)
	*(*C.int)(rate) = 20
	var tax *C.m_function_int_int
	var sum C.m_Sum
	must(C.m_function_int_int_new(C.m_function_int_int_fn(C.levy), rate, C.m_free_fn(C.freeRate), &tax))
	must(C.m_Till_taxed__function_int_int(till, tax, &sum))
	println("sum:", sum.cents, sum.is_even)

	println("handles:", C.m_live_handles())
	C.m_release(unsafe.Pointer(tax))
	C.m_release(unsafe.Pointer(err))
	C.m_release(unsafe.Pointer(name))
	C.m_release(unsafe.Pointer(till))
	println("handles:", C.m_live_handles())
}
