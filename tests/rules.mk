# Targets for working on lazyfinger. The Makefile includes this.

# TRACES and RANGES name the folders of real data that lazyfinger-bench(7) describes. What needs
# them is skipped where they are unset.
TESTS = tests
RUN = BUILD="$(abspath $(BUILD))" TRACES="$(abspath $(TRACES))" RANGES="$(abspath $(RANGES))"

PROPERTY_TESTS = $(patsubst tests/property/%.c,$(BUILD)/property/%,$(wildcard tests/property/test_*.c))
PROPERTY_PARTS = $(patsubst %,$(BUILD)/tests/property/%.o,reference sheet tables widest_32 widest_64)

$(BUILD)/property/%: $(BUILD)/tests/property/%.o $(PROPERTY_PARTS) $(LIBRARY)
	$(LINK)

# Vectors wider than the CPU's never cross a file's edge, so their calling convention is moot.
$(BUILD)/tests/property/widest_%.o: FILE_FLAGS = -Wno-psabi

$(BUILD)/limits: $(BUILD)/tests/faults/limits.o $(LIBRARY)
	$(LINK)

$(BUILD)/faulty/%: $(BUILD)/src/cmd/%.o $(BUILD)/tests/faults/faulty.o $(LIBRARY)
	$(LINK)

test-programs: all $(PROPERTY_TESTS) $(TOOLS:%=$(BUILD)/faulty/%) $(BUILD)/limits

check: test-programs
	@$(RUN) tests/run $(TESTS)

SANITIZE = -O1 -g -DCHECKING -fno-omit-frame-pointer -fno-sanitize-recover=all

sanitize:
	SANITIZED=address $(MAKE) BUILD=$(BUILD)/address CFLAGS='$(SANITIZE) -fsanitize=address,undefined' check
	SANITIZED=thread $(MAKE) BUILD=$(BUILD)/thread CFLAGS='$(SANITIZE) -fsanitize=thread' TESTS=tests/threads.bats check

# Each build must be free of warnings, and write the same bytes as the native one.
STRICT = CFLAGS='-O2 -Werror'

ports: all
	$(MAKE) BUILD=$(BUILD)/ports/gcc CC=gcc $(STRICT) test-programs
	$(MAKE) BUILD=$(BUILD)/ports/clang CC=clang $(STRICT) test-programs
	$(MAKE) BUILD=$(BUILD)/ports/musl CC=musl-gcc $(STRICT) all
	$(MAKE) BUILD=$(BUILD)/ports/posix CC=gcc CPPFLAGS=-U__linux__ $(STRICT) all
	$(MAKE) BUILD=$(BUILD)/ports/aarch64 CC=aarch64-linux-gnu-gcc AR=aarch64-linux-gnu-ar \
		LDFLAGS=-static $(STRICT) all $(BUILD)/ports/aarch64/property/test_exact
	@$(RUN) tests/run tests/ports

FUZZ_SECONDS = 180
FUZZERS = $(patsubst tests/fuzz/%.c,$(BUILD)/fuzz/%,$(wildcard tests/fuzz/fuzz_*.c))
FUZZ_WRAPS = malloc calloc realloc posix_memalign free exit _exit

$(BUILD)/fuzz_%: $(BUILD)/tests/fuzz/fuzz_%.o $(BUILD)/tests/fuzz/harness.o $(LIBRARY)
	$(LINK) -fsanitize=fuzzer $(FUZZ_WRAPS:%=-Wl,--wrap=%)

$(BUILD)/tests/fuzz/harness.o: FILE_FLAGS = -Wno-missing-prototypes

fuzzers:
	$(MAKE) BUILD=$(BUILD)/fuzz CC=clang CFLAGS='$(SANITIZE) -fsanitize=fuzzer-no-link,address,undefined' $(FUZZERS)

fuzz: fuzzers
	tests/fuzz/run $(FUZZ_SECONDS) $(FUZZERS)

$(BUILD)/bench/measure: $(BUILD)/tests/bench/measure.o
	$(LINK)

$(BUILD)/bench/textbook: $(BUILD)/tests/bench/textbook.o $(BUILD)/tests/property/reference.o $(LIBRARY)
	$(LINK)

bench: all $(BUILD)/bench/measure $(BUILD)/bench/textbook
	@$(RUN) CC="$(CC)" tests/bench/run $(PARTS)

C_FILES = $(wildcard src/*/*.[ch] src/*/*/*.[ch] src/*/*/*/*.[ch] tests/*/*.[ch])
SCRIPTS = $(wildcard .ci/run src/cmd/*.bash tests/run tests/demo tests/layers tests/*/run tests/*.bash tests/*.bats \
	tests/*/*.bash tests/*/*.bats)
TIDIED = $(patsubst %.c,$(BUILD)/tidy/%.ok,$(filter %.c,$(C_FILES)))

$(BUILD)/tidy/src/solve/exact/isa/avx2_%.ok: FILE_FLAGS = -mavx2
$(BUILD)/tidy/src/solve/exact/isa/avx512_%.ok: FILE_FLAGS = -mavx512f -mavx512bw
$(BUILD)/tidy/src/solve/exact/isa/neon_%.ok: FILE_FLAGS = --target=aarch64-linux-gnu

$(BUILD)/tidy/%.ok: %.c $(filter %.h,$(C_FILES)) .clang-tidy | $(BUILD)/tidy/tree.h
	clang-tidy --quiet $< -- $(LANGUAGE) -I$(BUILD)/tidy $(FILE_FLAGS)
	@mkdir -p $(@D) && touch $@

$(BUILD)/tidy/tree.h: $(BUILD)/bin/lftree
	@mkdir -p $(@D)
	printf '2\n1\n3\n' >$@.keys && $< -T c -V $@.keys -o $@ $@.keys

lint: $(TIDIED)
	tests/layers README src
	clang-format --dry-run --Werror $(C_FILES)
	shellcheck -x $(SCRIPTS)
	mandoc -Tlint -Wwarning $(PAGES:%=man/%)

.PHONY: test-programs check sanitize ports fuzzers fuzz bench lint
