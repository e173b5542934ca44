VERSION = 1.0

PREFIX ?= /usr/local
BINDIR = $(PREFIX)/bin
MANDIR = $(PREFIX)/share/man
DATADIR = $(PREFIX)/share/lazyfinger
COMPLETIONDIR = $(PREFIX)/share/bash-completion/completions

CFLAGS ?= -O2 -g
BUILD = build

# These hold whatever CFLAGS is. Fused multiply-adds would make output differ between machines.
WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wcast-qual -Wwrite-strings -Wformat=2 -Wundef -Wvla
LANGUAGE = -std=c11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DVERSION='"$(VERSION)"' -Isrc
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) -ffp-contract=off -pthread $(CPPFLAGS) $(CFLAGS)
LINK = mkdir -p $(@D) && $(CC) -pthread $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBM) $(LDLIBS)
LIBM = -lm

TOOLS = $(basename $(notdir $(wildcard src/cmd/*.c)))
PROGRAMS = $(TOOLS:%=$(BUILD)/bin/%)
LIBRARY = $(BUILD)/liblazyfinger.a
LIBRARY_SOURCES = $(filter-out src/cmd/%,$(wildcard src/*/*.c src/*/*/*.c src/*/*/*/*.c))
PAGES = $(notdir $(wildcard man/*.[157]))
SAMPLE = tests/data/pages.txt

all: $(PROGRAMS)

$(BUILD)/bin/%: $(BUILD)/src/cmd/%.o $(LIBRARY)
	$(LINK)

$(LIBRARY): $(LIBRARY_SOURCES:%.c=$(BUILD)/%.o)
	rm -f $@
	$(AR) rcs $@ $^

$(BUILD)/%.o: %.c Makefile
	@mkdir -p $(@D)
	$(COMPILE) $(FILE_FLAGS) -MMD -MP -c -o $@ $<

# Only the kernels may use a vector unit; the tools ask the CPU before they call one.
ifneq ($(filter x86_64% amd64%,$(shell $(CC) -dumpmachine)),)
$(BUILD)/src/solve/exact/isa/avx2_%.o: FILE_FLAGS = -mavx2
$(BUILD)/src/solve/exact/isa/avx512_%.o: FILE_FLAGS = -mavx512f -mavx512bw
endif

-include $(wildcard $(BUILD)/*/*/*.d $(BUILD)/*/*/*/*.d $(BUILD)/*/*/*/*/*.d)

TRACE ?= $(SAMPLE)

demo: all
	@PATH="$(abspath $(BUILD))/bin:$$PATH" tests/demo "$(TRACE)" $(OPTIONS)

page_path = "$(DESTDIR)$(MANDIR)/man$(subst .,,$(suffix $(1)))/$(1)"

install: all
	mkdir -p "$(DESTDIR)$(BINDIR)" "$(DESTDIR)$(DATADIR)" "$(DESTDIR)$(COMPLETIONDIR)" \
		$(foreach section,1 5 7,"$(DESTDIR)$(MANDIR)/man$(section)")
	install -m 755 $(PROGRAMS) "$(DESTDIR)$(BINDIR)"
	install -m 644 $(SAMPLE) "$(DESTDIR)$(DATADIR)"
	$(foreach page,$(PAGES),install -m 644 man/$(page) $(call page_path,$(page)) &&) true
	for tool in $(TOOLS); do \
		install -m 644 src/cmd/completion.bash "$(DESTDIR)$(COMPLETIONDIR)/$$tool" || exit; \
	done

uninstall:
	rm -f $(foreach tool,$(TOOLS),"$(DESTDIR)$(BINDIR)/$(tool)" "$(DESTDIR)$(COMPLETIONDIR)/$(tool)") \
		$(foreach page,$(PAGES),$(call page_path,$(page))) "$(DESTDIR)$(DATADIR)/$(notdir $(SAMPLE))"
	rmdir "$(DESTDIR)$(DATADIR)" 2>/dev/null || true

DIST = lazyfinger-$(VERSION)

dist:
	rm -rf $(BUILD)/$(DIST)
	mkdir -p $(BUILD)/$(DIST)
	cp -R COPYING Makefile README man src tests .clang-format .clang-tidy $(BUILD)/$(DIST)
	cd $(BUILD) && tar -czf $(DIST).tar.gz $(DIST) && rm -rf $(DIST)

clean:
	rm -rf $(BUILD)

include tests/rules.mk

.PHONY: all demo install uninstall dist clean
.SECONDARY:
.DELETE_ON_ERROR:
