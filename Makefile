VERSION = 1.0

PREFIX = /usr/local
BINDIR = $(PREFIX)/bin
MANDIR = $(PREFIX)/share/man
COMPLETIONDIR = $(PREFIX)/share/bash-completion/completions

CFLAGS = -O2 -g
BUILD = build

# These hold whatever CFLAGS is. Fused multiply-adds would make output differ between machines.
WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wcast-qual -Wwrite-strings -Wformat=2 -Wundef -Wvla
LANGUAGE = -std=c11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DVERSION='"$(VERSION)"' -Isrc
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) -ffp-contract=off -pthread $(CPPFLAGS) $(CFLAGS)
LINK = $(CC) -pthread $(CFLAGS) $(LDFLAGS)

TOOLS = $(basename $(notdir $(wildcard src/cmd/*.c)))
PROGRAMS = $(TOOLS:%=$(BUILD)/bin/%)
LIBRARY = $(BUILD)/liblazyfinger.a
LIBRARY_SOURCES = $(filter-out src/cmd/%,$(wildcard src/*/*.c src/*/*/*.c))

all: $(PROGRAMS)

$(BUILD)/bin/%: $(BUILD)/src/cmd/%.o $(LIBRARY)
	@mkdir -p $(@D)
	$(LINK) -o $@ $^ -lm $(LDLIBS)

$(LIBRARY): $(LIBRARY_SOURCES:%.c=$(BUILD)/%.o)
	rm -f $@
	$(AR) rcs $@ $^

$(BUILD)/%.o: %.c Makefile
	@mkdir -p $(@D)
	$(COMPILE) $(UNIT_FLAGS) -MMD -MP -c -o $@ $<

# Only the kernels may use a vector unit; the tools ask the CPU before they call one.
ifneq ($(findstring x86_64,$(shell $(CC) -dumpmachine))$(findstring amd64,$(shell $(CC) -dumpmachine)),)
$(BUILD)/src/solve/kernel/avx2_%.o: UNIT_FLAGS = -mavx2
$(BUILD)/src/solve/kernel/avx512_%.o: UNIT_FLAGS = -mavx512f
endif

-include $(wildcard $(BUILD)/*/*/*.d $(BUILD)/*/*/*/*.d)

.SECONDARY:
