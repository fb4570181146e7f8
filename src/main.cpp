#include "cli/program.h"

int main(int count, char** arguments) { return ski::cli::run(count, arguments); }
