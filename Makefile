VERSION = 1.1

# Where to install. A folder may be set by its name in capitals, or by GNU's.
PREFIX ?= /usr/local
prefix = $(PREFIX)
exec_prefix = $(prefix)
datarootdir = $(prefix)/share
bindir = $(exec_prefix)/bin
datadir = $(datarootdir)
mandir = $(datarootdir)/man
BINDIR = $(bindir)
MANDIR = $(mandir)
DATADIR = $(datadir)/lazyfinger
COMPLETIONDIR = $(datadir)/bash-completion/completions

INSTALL ?= install
INSTALL_PROGRAM = $(INSTALL) -m 755
INSTALL_DATA = $(INSTALL) -m 644

# -g1 gives backtraces their lines. A debugger wants -g, which takes longer to build.
CFLAGS ?= -O2 -g1
BUILD = build

# The targets demo and check use every CPU, unless -j says otherwise.
JOBS := $(shell nproc 2>/dev/null || getconf _NPROCESSORS_ONLN 2>/dev/null || echo 1)
IN_PARALLEL = --no-print-directory $(if $(filter -j%,$(MAKEFLAGS)),,-j $(JOBS))

# What the compiler builds for. Its options count too, as -m32 does. A build for two CPUs gives nothing.
TARGET_CPU := $(shell $(CC) $(CFLAGS) -dM -E -x c /dev/null 2>/dev/null | sed -nE 's/.* __(x86_64|i386)__ 1$$/\1/p')

# A short line for each file; V=1 shows the commands instead, and make -s nothing.
ifeq ($(V),1)
SAY = @:
else
QUIET = @
SAY = $(if $(findstring s,$(filter-out --%,$(firstword -$(MAKEFLAGS)))),@:,@printf '  %-3s %s\n')
endif

WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wcast-qual -Wwrite-strings -Wformat=2 -Wundef -Wvla
LANGUAGE = -std=c11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DVERSION='"$(VERSION)"' -Isrc
# Fast math, fused multiply-adds and the wide registers of the x87 would make output differ between
# machines, so these options come after CFLAGS and overrule it.
# On 32-bit x86, gcc would also remark on the layout of atomics, which matters only between libraries.
ARITHMETIC = -ffp-contract=off -fno-fast-math $(if $(filter i386,$(TARGET_CPU)),-msse2 -mfpmath=sse -Wno-psabi)
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) -pthread $(CPPFLAGS) $(CFLAGS) $(ARITHMETIC)
LIBM = -lm

define COMPILE_FILE
@mkdir -p $(@D)
$(SAY) CC $<
$(QUIET)$(COMPILE) $(FILE_FLAGS) -MMD -MP -c -o $@ $<
endef

define LINK
@mkdir -p $(@D)
$(SAY) LD $@
$(QUIET)$(CC) -pthread $(CFLAGS) $(LDFLAGS) $(ARITHMETIC) -o $@ $^ $(LIBM) $(LDLIBS)
endef

TOOLS = $(basename $(notdir $(wildcard src/cmd/*.c)))
PROGRAMS = $(TOOLS:%=$(BUILD)/bin/%)
LIBRARY = $(BUILD)/liblazyfinger.a
TEMPLATES = $(sort $(wildcard src/code/emit/templates/*))
LIBRARY_SOURCES = $(filter-out $(TOOLS:%=src/cmd/%.c) $(TEMPLATES),$(wildcard src/*/*.c src/*/*/*.c src/*/*/*/*.c))
VECTOR_UNITS = $(basename $(notdir $(wildcard src/trees/solve/exact/isa/*.c)))
KERNELS = $(foreach bits,32 64,$(VECTOR_UNITS:%=%_$(bits)))
LIBRARY_OBJECTS = $(LIBRARY_SOURCES:%.c=$(BUILD)/%.o) $(KERNELS:%=$(BUILD)/kernels/%.o)
PAGES = $(notdir $(wildcard man/*.[157]))
EXAMPLES = $(notdir $(wildcard man/examples/*))

all: $(PROGRAMS)

$(BUILD)/bin/%: $(BUILD)/src/cmd/%.o $(LIBRARY)
	$(LINK)

$(LIBRARY): $(LIBRARY_OBJECTS) $(BUILD)/templates.o
	$(SAY) AR $@
	$(QUIET)rm -f $@ && $(AR) rcs $@ $^

$(BUILD)/%.o: %.c Makefile
	$(COMPILE_FILE)

# The fixed parts of the code that the tools write, as arrays of bytes.
$(BUILD)/templates.c: $(TEMPLATES) Makefile
	@mkdir -p $(@D)
	$(SAY) GEN $@
	$(QUIET){ \
		echo '#include "code/emit/render.h"' && echo 'const struct Template templates[] = {' && \
		for file in $(TEMPLATES); do \
			echo "{\"$${file##*/}\", (const unsigned char[]){" && \
			od -An -v -tu1 $$file | sed 's/[0-9][0-9]*/&,/g' && echo '0}},' || exit; \
		done && echo '{0}};'; \
	} >$@

$(BUILD)/templates.o: $(BUILD)/templates.c src/code/emit/render.h
	$(COMPILE_FILE)

# Each file of isa/ is compiled twice: the kernel avx2_32 is avx2.c with cells of 32 bits.
unit_of = $(word 1,$(subst _, ,$(1)))
kernel_flags = -DKERNEL=$(1) -DCELL_BITS=$(word 2,$(subst _, ,$(1)))

# Following each variable through unrolled loops, for a debugger, would add half to the compiler's time.
$(BUILD)/kernels/%.o: FILE_FLAGS = $(call kernel_flags,$*) -fno-var-tracking

.SECONDEXPANSION:
$(KERNELS:%=$(BUILD)/kernels/%.o): $(BUILD)/kernels/%.o: src/trees/solve/exact/isa/$$(call unit_of,$$*).c Makefile
	$(COMPILE_FILE)

-include $(wildcard $(BUILD)/*/*.d $(BUILD)/*/*/*.d $(BUILD)/*/*/*/*.d $(BUILD)/src/*/*/*/*.d)

TRACE ?= man/examples/pages.txt

# Targets that start a make of their own wait for these, if they are named too.
OTHER_BUILDS = $(filter all install clean distclean,$(firstword $(MAKECMDGOALS)))

# On a terminal, each file's name takes the place of the last.
demo: $(OTHER_BUILDS)
	@printf 'Building lazyfinger ...'
	@$(MAKE) -s $(IN_PARALLEL) all SAY="@[ ! -t 1 ] || printf '\rBuilding lazyfinger ... %.0s%-40s'"
	@[ ! -t 1 ] || printf '\r%64s\rBuilding lazyfinger ...' ''
	@echo ' done.'
	@PATH="$(abspath $(BUILD))/bin:$$PATH" tests/demo "$(TRACE)" $(OPTIONS)

page_path = "$(DESTDIR)$(MANDIR)/man$(subst .,,$(suffix $(1)))/$(1)"

# man(1) looks in section 5 before 7, so a link in section 1 makes "man lazyfinger" the tour.
TOUR_LINK = "$(DESTDIR)$(MANDIR)/man1/lazyfinger.1"

install: all
	umask 022 && mkdir -p "$(DESTDIR)$(BINDIR)" "$(DESTDIR)$(DATADIR)" "$(DESTDIR)$(COMPLETIONDIR)" \
		$(foreach section,1 5 7,"$(DESTDIR)$(MANDIR)/man$(section)")
	$(INSTALL_PROGRAM) $(PROGRAMS) "$(DESTDIR)$(BINDIR)"
	$(INSTALL_DATA) $(EXAMPLES:%=man/examples/%) "$(DESTDIR)$(DATADIR)"
	$(foreach page,$(PAGES),$(INSTALL_DATA) man/$(page) $(call page_path,$(page)) &&) true
	umask 022 && ln -sf ../man7/lazyfinger.7 $(TOUR_LINK)
	for tool in $(TOOLS); do \
		$(INSTALL_DATA) src/cmd/completion.bash "$(DESTDIR)$(COMPLETIONDIR)/$$tool" || exit; \
	done

uninstall:
	rm -f $(foreach tool,$(TOOLS),"$(DESTDIR)$(BINDIR)/$(tool)" "$(DESTDIR)$(COMPLETIONDIR)/$(tool)") \
		$(foreach page,$(PAGES),$(call page_path,$(page))) $(TOUR_LINK) \
		$(foreach file,$(EXAMPLES),"$(DESTDIR)$(DATADIR)/$(file)")
	rmdir "$(DESTDIR)$(DATADIR)" 2>/dev/null || true

DIST = lazyfinger-$(VERSION)

dist:
	rm -rf $(BUILD)/$(DIST)
	mkdir -p $(BUILD)/$(DIST)
	cp -R COPYING Makefile README man src tests .ci .clang-format .clang-tidy .gitignore $(BUILD)/$(DIST)
	chmod -R u+w,a+rX,go-w $(BUILD)/$(DIST)
	cd $(BUILD) && tar -czf $(DIST).tar.gz $(DIST) && rm -rf $(DIST)

clean distclean:
	rm -rf $(BUILD)

include tests/rules.mk

.PHONY: all demo install uninstall dist clean distclean
.SECONDARY:
.DELETE_ON_ERROR:
