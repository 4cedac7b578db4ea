#include "language/phrases.h"
