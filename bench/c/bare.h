/* The least that a C wrapper can be: no checks, no counts and no errors. */
#pragma once

#ifdef __cplusplus
extern "C" {
#endif

int bare_add(int a, int b);
void* bare_meter_new(void);
void bare_meter_delete(void* meter);
int bare_meter_level(const void* meter);
char* bare_meter_label(const void* meter);
void bare_string_free(char* text);
void* bare_parcel_new(void);
void bare_parcel_delete(void* parcel);
int bare_parcel_weight(const void* parcel);

#ifdef __cplusplus
}
#endif
