add_executable(twins EXCLUDE_FROM_ALL bench/twins/twins.cpp)
target_compile_options(twins PRIVATE -O3 -march=native)
target_link_options(twins PRIVATE -static)
