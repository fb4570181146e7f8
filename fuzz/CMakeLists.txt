set(targets text derivation formula foreign blc skb checkpoint certificate evaluators values programs
  problem)

foreach(name IN LISTS targets)
  add_executable(fuzz_${name} ${name}.cpp entry.cpp)
  target_include_directories(fuzz_${name} PRIVATE "${PROJECT_SOURCE_DIR}/src")
  target_link_libraries(fuzz_${name} PRIVATE ski_commands ski ski_settings)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)

  # A short seeded pass, from the seeds and every past finding. What it adds goes to the build.
  set(corpus "${CMAKE_CURRENT_BINARY_DIR}/corpus/${name}")
  file(MAKE_DIRECTORY "${corpus}")
  add_test(NAME fuzz_${name}
    COMMAND fuzz_${name} -seed=1 -runs=1500 -max_len=300 "${corpus}" "${CMAKE_CURRENT_SOURCE_DIR}/seeds/${name}")
endforeach()
