/* Clang's <stdatomic.h> defers to the next one on the search path, and GCC's works only with GCC. This one stands
   before GCC's, and sends clang back to its own definitions. */
#undef __CLANG_STDATOMIC_H
#pragma push_macro("__STDC_HOSTED__")
#undef __STDC_HOSTED__
#define __STDC_HOSTED__ 0
#include <stdatomic.h>
#pragma pop_macro("__STDC_HOSTED__")
