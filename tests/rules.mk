# Targets for working on lazyfinger. The Makefile includes this.

# TRACES and RANGES name the folders of real data that lazyfinger-bench(7) describes. What needs
# them is skipped where they are unset.
TESTS = $(addprefix tests/,code trees read cmd base)
RUN = JOBS=$(JOBS) BUILD="$(abspath $(BUILD))" TRACES="$(abspath $(TRACES))" RANGES="$(abspath $(RANGES))"

PROPERTY_TESTS = $(patsubst tests/property/%.c,$(BUILD)/property/%,$(wildcard tests/property/test_*.c))
PROPERTY_PARTS = $(patsubst %,$(BUILD)/tests/property/%.o,interpreter reference sheet tables)

$(BUILD)/property/%: $(BUILD)/tests/property/%.o $(PROPERTY_PARTS) $(LIBRARY)
	$(LINK)

# The oracle is slow by design, and is not what the sanitizers are there to watch.
$(BUILD)/tests/property/reference.o: FILE_FLAGS = -O2 -fno-sanitize=all

# Where SIMDe is installed, test_exact is built a second time, with the AVX-512 kernels on top of AVX2.
# Their wide vectors never cross a file's edge, so the calling convention for those is moot.
HAS_SIMDE = $(and $(filter x86_64,$(TARGET_CPU)),$(wildcard /usr/include/simde/x86/avx512.h))
SIMDE_KERNELS = $(BUILD)/simde/avx512_32.o $(BUILD)/simde/avx512_64.o
SIMDE_PARTS = $(SIMDE_KERNELS) $(BUILD)/simde/choose_kernels.o
SIMDE_FLAGS = -O1 -fno-var-tracking -mavx2 -Wno-psabi -include tests/simde/avx512.h

$(SIMDE_KERNELS): FILE_FLAGS = $(call kernel_flags,$*) $(SIMDE_FLAGS)
$(SIMDE_KERNELS): $(BUILD)/simde/%.o: src/trees/solve/exact/isa/avx512.c Makefile
	$(COMPILE_FILE)

$(BUILD)/simde/choose_kernels.o: FILE_FLAGS = '-D__builtin_cpu_supports(unit)=1'
$(BUILD)/simde/choose_kernels.o: src/trees/solve/exact/choose_kernels.c Makefile
	$(COMPILE_FILE)

$(BUILD)/simde/test_exact: $(BUILD)/tests/property/test_exact.o $(SIMDE_PARTS) $(PROPERTY_PARTS) $(LIBRARY)
	$(LINK)

$(BUILD)/limits: $(BUILD)/tests/faults/limits.o $(LIBRARY)
	$(LINK)

$(BUILD)/faulty/%: $(BUILD)/src/cmd/%.o $(BUILD)/tests/faults/faulty.o $(LIBRARY)
	$(LINK)

# The two filters, with none of the guesser's code.
READERS = $(filter $(addprefix $(BUILD)/src/,base/% core/% read/% cmd/%),$(LIBRARY_OBJECTS))
OBEDIENT = $(filter-out $(BUILD)/src/read/guess/%,$(READERS)) $(BUILD)/src/read/guess/settle.o

$(BUILD)/obedient/%: $(BUILD)/src/cmd/%.o $(BUILD)/tests/faults/no_guesser.o $(OBEDIENT)
	$(LINK)

test-programs: all $(PROPERTY_TESTS) $(TOOLS:%=$(BUILD)/faulty/%) $(BUILD)/limits \
	$(BUILD)/obedient/lftrace $(BUILD)/obedient/lftable

check: $(OTHER_BUILDS)
	@$(MAKE) $(IN_PARALLEL) test-programs
	@$(RUN) tests/run $(TESTS)

# What is slow by nature: building from a fresh copy, the large real traces, and inputs of many millions.
slow: $(OTHER_BUILDS)
	@$(MAKE) --no-print-directory TESTS=tests/slow check

SANITIZE = -O1 -g1 -DCHECKING -fno-omit-frame-pointer -fno-sanitize-recover=all

sanitize: sanitize-address sanitize-thread

# clang knows more kinds of undefined behaviour than gcc, and its checked code is the faster.
sanitize-address:
	SANITIZED=address $(MAKE) BUILD=$(BUILD)/address CC=clang \
		CFLAGS='$(SANITIZE) -fsanitize=address,undefined' check

# gcc watches the loads and stores of whole vectors too.
sanitize-thread:
	SANITIZED=thread $(MAKE) BUILD=$(BUILD)/thread CC=gcc \
		CFLAGS='$(SANITIZE) -fsanitize=thread' TESTS=tests/base/threads.bats check

# Each build must be free of warnings, and write the same bytes as the native one.
# Those that bring no new compiler or vector unit take the level that builds sooner.
STRICT = CFLAGS='-O2 -Werror'
STRICT_AND_SOON = CFLAGS='-O1 -Werror'

ports: all $(if $(HAS_SIMDE),$(BUILD)/simde/test_exact)
	$(MAKE) BUILD=$(BUILD)/ports/clang CC=clang $(STRICT) test-programs
	$(MAKE) BUILD=$(BUILD)/ports/musl CC=musl-gcc $(STRICT_AND_SOON) all
	$(MAKE) BUILD=$(BUILD)/ports/posix CC=gcc CPPFLAGS=-U__linux__ $(STRICT_AND_SOON) all
	$(MAKE) BUILD=$(BUILD)/ports/aarch64 CC=aarch64-linux-gnu-gcc AR=aarch64-linux-gnu-ar \
		LDFLAGS=-static $(STRICT) all $(BUILD)/ports/aarch64/property/test_exact
	$(MAKE) BUILD=$(BUILD)/ports/i386 CC=i686-linux-gnu-gcc AR=i686-linux-gnu-ar \
		LDFLAGS=-static $(STRICT_AND_SOON) test-programs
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

$(BUILD)/bench/draw: $(BUILD)/tests/bench/draw.o $(LIBRARY)
	$(LINK)

$(BUILD)/bench/steps: $(BUILD)/tests/bench/steps.o $(LIBRARY)
	$(LINK)

bench: all $(BUILD)/bench/steps $(BUILD)/bench/measure $(BUILD)/bench/textbook $(BUILD)/bench/draw
	@$(RUN) CC="$(CC)" tests/bench/run $(PARTS)

C_FILES := $(sort $(shell find src tests -name '*.[ch]' -o -name '*.inc'))
RUST_FILES := $(sort $(shell find src tests -name '*.rs'))
SCRIPTS = $(wildcard .ci/run src/cmd/*.bash tests/run tests/demo tests/layers tests/calls tests/*/run tests/*.bash \
	tests/*/*.bash tests/*/*.bats)
INCLUDED = $(filter %.h %.inc,$(C_FILES))
TIDIED = $(patsubst %.c,$(BUILD)/tidy/%.ok,$(filter-out $(TEMPLATES) src/trees/solve/exact/isa/%,$(filter %.c,$(C_FILES))))
TIDIED_KERNELS = $(KERNELS:%=$(BUILD)/tidy/%.ok)

# The analyzer follows each function for so many steps. Its own limit, 225000, takes four times as long.
ANALYZER_STEPS = 50000
TIDY_FLAGS = $(LANGUAGE) -Xclang -analyzer-config -Xclang max-nodes=$(ANALYZER_STEPS)

$(BUILD)/tidy/neon_%.ok: FILE_FLAGS = --target=aarch64-linux-gnu

$(TIDIED_KERNELS): $(BUILD)/tidy/%.ok: src/trees/solve/exact/isa/$$(call unit_of,$$*).c $(INCLUDED) .clang-tidy
	clang-tidy --quiet $< -- $(TIDY_FLAGS) $(call kernel_flags,$*) $(FILE_FLAGS)
	@mkdir -p $(@D) && touch $@

$(BUILD)/tidy/simde.ok: tests/simde/avx512.h .clang-tidy
	clang-tidy --quiet $< -- -x c $(LANGUAGE) -mavx2
	@mkdir -p $(@D) && touch $@

# Each template is seen with several sets of the facts that its #ifs ask about.
TEMPLATE_CASES = forms.h:FORM=0,DOUBLE_KEYS,RANGES forms.h:FORM=1,HAS_INTEGERS,RANGES,HAS_REST,HAS_SLICES \
	forms.h:FORM=2,TEXT_KEYS forms.h:FORM=3,IPV6_KEYS,MAY_DIFFER texts.h:RANGES texts.h:TEXT_KEYS \
	values.h:RANGES values.h:TEXT_KEYS values.h:IPV6_KEYS \
	race.c:HAS_INTEGERS,RANGES race.c:TEXT_KEYS,IS_WIDE race.c:IPV6_KEYS,IS_WIDE,RANGES

$(BUILD)/tidy/templates.ok: $(TEMPLATES) .clang-tidy
	for case in $(TEMPLATE_CASES); do \
		clang-tidy --quiet src/code/emit/templates/$${case%:*} -- -x c -std=c99 -Isrc \
			$$(echo ",$${case#*:}" | sed 's/,/ -D/g') || exit; \
	done
	@mkdir -p $(@D) && touch $@

$(BUILD)/tidy/tests/bench/versus/words.ok: FILE_FLAGS = -DWORDS

$(BUILD)/tidy/%.ok: %.c $(INCLUDED) .clang-tidy | $(BUILD)/tidy/tree.h $(BUILD)/tidy/ours.h
	clang-tidy --quiet $< -- $(TIDY_FLAGS) -I$(BUILD)/tidy $(FILE_FLAGS)
	@mkdir -p $(@D) && touch $@

$(BUILD)/tidy/tree.h: $(BUILD)/bin/lftree
	@mkdir -p $(@D)
	printf '2\n1\n3\n' >$@.keys && $< -T c -V $@.keys -o $@ $@.keys

# What the drivers of lfcode's headers include.
$(BUILD)/tidy/ours.h: $(BUILD)/bin/lfcode $(BUILD)/bin/lftree
	@mkdir -p $(@D)
	{ \
		echo '#ifdef WORDS' && echo word | $< -P p1 && \
		echo 'struct keyword { int value; } *plain(const char *, size_t);' && echo '#define GPERFS(EACH) EACH(plain)' && \
		echo '#else' && echo 10.0.0.0/8,a | $< -P p1 && echo 1 2 >$@.values && \
		echo 1 | $(BUILD)/bin/lftree -T c -P tree -V $@.values && echo '#endif' && \
		printf '#define %s\n' 'OURS(EACH) EACH(p1)' 'FIRST(name) p1_##name' 'PLANS(EACH) EACH(p1, IPV4, NAME)'; \
	} >$@
	cp $@ $(@D)/plans.h
	echo 0x1,0x5,a | $< -o $(@D)/lf.h

# Generated code is linted too: a record of every kind of column, and caseless text.
$(BUILD)/tidy/generated.ok: $(BUILD)/bin/lfcode .clang-tidy
	@mkdir -p $(@D)
	for type in c:h rust:rs; do \
		$< -qT $${type%:*} --default-key -o $(@D)/records.$${type#*:} tests/data/v3/records.table && \
		$< -qT $${type%:*} -o $(@D)/caseless.$${type#*:} tests/data/v3/caseless.table || exit; \
	done
	clang-tidy --quiet --config-file=.clang-tidy $(@D)/records.h $(@D)/caseless.h -- -x c -std=c99
	rustfmt --check --edition 2021 $(@D)/records.rs $(@D)/caseless.rs
	@touch $@

lint: $(BUILD)/tidy/generated.ok $(TIDIED) $(TIDIED_KERNELS) $(BUILD)/tidy/simde.ok $(BUILD)/tidy/templates.ok
	tests/layers README src
	tests/calls $(LIBRARY_OBJECTS)
	clang-format --dry-run --Werror $(C_FILES)
	rustfmt --check --edition 2021 $(RUST_FILES)
	shellcheck -x $(SCRIPTS)
	mandoc -Tlint -Wwarning $(PAGES:%=man/%)

.PHONY: test-programs check slow sanitize sanitize-address sanitize-thread ports fuzzers fuzz bench lint
