# `make` builds into build/; `make install` installs; tests/tests.mk has the rest.

# This needs GNU make 3.81 or later, which has .FEATURES. The BSD makes share no directive that
# stops them, so the next line sends them a signal before they print a screen of syntax errors.
STOP != [ -n '$(.FEATURES)' ] || { echo 'mimecodec needs GNU make: run gmake.' >&2; kill $$PPID; }

VERSION := $(shell sed -n 's/^.define MC_VERSION "\(.*\)"/\1/p' lib/mimecodec.h)
# Raised only if programs linked against an earlier release would break.
ABI = 1

PREFIX ?= /usr/local
prefix ?= $(PREFIX)
exec_prefix ?= $(prefix)
datarootdir ?= $(prefix)/share
datadir ?= $(datarootdir)
BINDIR ?= $(exec_prefix)/bin
LIBDIR ?= $(exec_prefix)/lib
INCLUDEDIR ?= $(prefix)/include
MANDIR ?= $(datarootdir)/man
bindir ?= $(BINDIR)
libdir ?= $(LIBDIR)
includedir ?= $(INCLUDEDIR)
mandir ?= $(MANDIR)
pkgconfigdir ?= $(libdir)/pkgconfig
bashcompdir ?= $(datadir)/bash-completion/completions
zshcompdir ?= $(datadir)/zsh/site-functions
fishcompdir ?= $(datadir)/fish/vendor_completions.d

CFLAGS ?= -O2 -g
INSTALL ?= install
# Where to look for GNU libiconv if the compiler finds no iconv by itself, as on OpenBSD.
ICONV_PREFIXES ?= /usr/local /usr/pkg /opt/local
# Each other configuration builds in a folder of its own below this one.
BUILD = build

.DELETE_ON_ERROR:
.SUFFIXES:
.SECONDEXPANSION:
.PHONY: all install uninstall dist clean FORCE
all:

# ---- What the toolchain can do

HASH := \#
# $(call links,FLAGS[,HEADER,EXPRESSION[,LIBRARIES]]) is "yes" if such a program builds.
links = $(shell mkdir -p $(BUILD) && \
	printf '$(HASH)include <%s>\nint main(void) { return %s; }\n' \
		'$(or $2,string.h)' '$(or $3,0)' | \
	$(CC) $(CPPFLAGS) $(CFLAGS) $1 -x c - -x none $(LDFLAGS) $4 -o $(BUILD)/probe.$$$$ \
		>/dev/null 2>&1 && echo yes; rm -f $(BUILD)/probe.$$$$)
if_usable = $(if $(or $(TAKES_ALL),$(call links,-Werror $1)),$1)
defines = $(filter $1,$(MACROS))

ifneq ($(filter-out clean dist uninstall deps,$(or $(MAKECMDGOALS),all)),)
MACROS := $(shell $(CC) $(CPPFLAGS) $(CFLAGS) -dM -E -x c /dev/null)
RELRO = -Wl,-z,relro,-z,now
GC_SECTIONS = $(if $(call defines,__APPLE__),-Xlinker -dead_strip,-Xlinker --gc-sections)
# Most toolchains take all the flags that if_usable is asked about, and then one trial is enough.
TAKES_ALL := $(call links,-Werror -fstack-protector-strong -fstack-clash-protection $(RELRO) \
	-ffunction-sections -fdata-sections $(GC_SECTIONS) -fPIC -pie)
# Fortification needs the optimiser, and the packager or the compiler may have chosen a level.
HARDEN_CFLAGS := $(call if_usable,-fstack-protector-strong) \
	$(call if_usable,-fstack-clash-protection) \
	$(if $(call defines,__OPTIMIZE__),$(if $(call defines,_FORTIFY_SOURCE),,-D_FORTIFY_SOURCE=2))
HARDEN_LDFLAGS := $(call if_usable,$(RELRO))
# Each command keeps only the functions that it uses.
TRIM_CFLAGS := $(call if_usable,-ffunction-sections -fdata-sections)
TRIM_LDFLAGS := $(call if_usable,$(GC_SECTIONS))
PIE := $(if $(filter -static -no-pie,$(CFLAGS) $(LDFLAGS)),,$(call if_usable,-fPIC -pie))
# $(call has_iconv,FLAGS,LIBRARIES)
has_iconv = $(call links,$1,iconv.h,iconv_open("", "") == 0,$2)
ifeq ($(origin ICONV_LIBS),undefined)
ifeq ($(call has_iconv),)
ICONV_PREFIX := $(if $(call has_iconv,,-liconv),,$(firstword $(foreach place,$(ICONV_PREFIXES), \
	$(if $(call has_iconv,-isystem $(place)/include,-L$(place)/lib -liconv),$(place)))))
ICONV_CPPFLAGS := $(ICONV_PREFIX:%=-isystem %/include)
ICONV_LIBS := $(strip $(ICONV_PREFIX:%=-L%/lib) -liconv)
# A compiler that links nothing at all is left to give its own error.
$(if $(call has_iconv,$(ICONV_CPPFLAGS),$(ICONV_LIBS)),,$(if $(call links,),$(error \
	Found no iconv. Install libiconv, or say where it is with ICONV_PREFIXES=FOLDER)))
endif
endif
FLAGS_avx2 = -mavx2 -mbmi -mbmi2 -mpopcnt
FLAGS_avx512 = $(FLAGS_avx2) -mavx512f -mavx512bw -mavx512vl -mavx512vbmi -mavx512vbmi2
KERNELS := $(if $(call defines,__x86_64__),$(if $(call links,$(FLAGS_avx2)),avx2 \
	$(if $(call links,$(FLAGS_avx512)),avx512))) $(if $(call defines,__AARCH64EL__),neon)
endif

ifeq ($(call defines,__APPLE__)$(if $(MACROS),,$(filter Darwin,$(shell uname))),)
SHARED_LINK = libmimecodec.so
SONAME = $(SHARED_LINK).$(ABI)
SHARED = $(SHARED_LINK).$(VERSION)
SHARED_FLAGS = -shared -Wl,-soname,$(SONAME) -Wl,--version-script=lib/exports.map
else
SHARED_LINK = libmimecodec.dylib
SONAME = libmimecodec.$(ABI).dylib
SHARED = libmimecodec.$(VERSION).dylib
SHARED_FLAGS = -dynamiclib -install_name $(libdir)/$(SONAME)
endif

WARNINGS = -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
	-Wwrite-strings -Wvla
# Under -std=c11, Linux hides POSIX unless it is asked. macOS and the BSDs show all that they have,
# and would hide some of it if they were asked with _POSIX_C_SOURCE.
# Assertions are for the tests, which set ASSERTIONS=1: nothing may abort a delivery.
OWN_CPPFLAGS = -Ilib -Icmd $(ICONV_CPPFLAGS) -D_DEFAULT_SOURCE -D_FILE_OFFSET_BITS=64 \
	-D_TIME_BITS=64 $(if $(ASSERTIONS),,-DNDEBUG) \
	$(patsubst avx2,-DHAVE_AVX2,$(patsubst avx512,-DHAVE_AVX512,$(KERNELS:neon=-DHAVE_NEON)))
COMPILE = $(CC) $(OWN_CPPFLAGS) $(CPPFLAGS) -std=c11 $(WARNINGS) -fPIC -fvisibility=hidden \
	$(HARDEN_CFLAGS) $(TRIM_CFLAGS) $(CFLAGS)
# Flags for a static link cannot apply to the shared library.
LINK_SHARED = $(CC) $(HARDEN_LDFLAGS) $(filter-out -static -pie -no-pie,$(CFLAGS) $(LDFLAGS))
LINK = $(CC) $(PIE) $(HARDEN_LDFLAGS) $(TRIM_LDFLAGS) $(CFLAGS) $(LDFLAGS)
LIBRARIES = $(ICONV_LIBS) $(LDLIBS)

# ---- Building

COMMANDS = b64dec b64enc bodydecode bodyencode hdrdecode hdrencode qpdec qpenc
UNUSED_KERNELS = $(filter-out $(KERNELS),avx512 avx2 neon)
LIB_SOURCES = $(filter-out $(UNUSED_KERNELS:%=\%/%.c),$(sort $(wildcard lib/*.c lib/*/*.c \
	lib/*/*/*.c)))
CMD_SOURCES = $(sort $(wildcard cmd/*/*.c))
# lib/qp/encode.c becomes lib.qp.encode.o, since some archivers keep only one member of a name.
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(subst /,.,$1))
PROGRAMS = $(COMMANDS:%=$(BUILD)/bin/%)
STATIC = $(BUILD)/lib/libmimecodec.a

all: $(PROGRAMS) $(STATIC) $(BUILD)/lib/$(SHARED)

# These two files record the flags of each step. They are rewritten only when they differ, so that
# other flags repeat the step, and the same flags repeat nothing.
FLAGS_OF_compiling = $(COMPILE)
FLAGS_OF_linking = $(LINK) $(LIBRARIES) : $(SHARED_FLAGS) : $(LIB_SOURCES) $(CMD_SOURCES)
print_flags = printf '%s\n' '$(subst ','\'',$(FLAGS_OF_$(@F)))'
$(BUILD)/obj/compiling $(BUILD)/obj/linking: FORCE
	@mkdir -p $(@D)
	@$(print_flags) | cmp -s - $@ || $(print_flags) >$@

$(BUILD)/obj/%.o: $$(subst .,/,$$*).c $(BUILD)/obj/compiling
	$(COMPILE) $(FLAGS_$(basename $(<F))) -MMD -MP -c $< -o $@

$(STATIC): $(call objects,$(LIB_SOURCES))
$(BUILD)/obj/commands.a: $(call objects,$(CMD_SOURCES))
$(STATIC) $(BUILD)/obj/commands.a: $(BUILD)/obj/linking
	@mkdir -p $(@D)
	rm -f $@
	$(AR) rcs $@ $(filter %.o,$^)

$(BUILD)/lib/$(SHARED): $(call objects,$(LIB_SOURCES)) lib/exports.map $(BUILD)/obj/linking
	@mkdir -p $(@D)
	$(LINK_SHARED) $(SHARED_FLAGS) $(filter %.o,$^) $(LIBRARIES) -o $@

$(PROGRAMS): $(BUILD)/bin/%: $(BUILD)/obj/cmd.%.o $(BUILD)/obj/commands.a $(STATIC)
	@mkdir -p $(@D)
	$(LINK) $^ $(LIBRARIES) -o $@

-include $(wildcard $(BUILD)/obj/*.d)

clean:
	rm -rf $(BUILD)

# ---- Installing

# Each gets a link to the library's page, so that man finds it by name.
FUNCTIONS = $(shell sed -n 's/^\.Nm \(mc_[a-z_]*\).*/\1/p' man/mimecodec.3)

install: all
	$(INSTALL) -d "$(DESTDIR)$(bindir)" "$(DESTDIR)$(libdir)" "$(DESTDIR)$(includedir)" \
		"$(DESTDIR)$(pkgconfigdir)" "$(DESTDIR)$(mandir)/man1" "$(DESTDIR)$(mandir)/man3" \
		"$(DESTDIR)$(mandir)/man7" "$(DESTDIR)$(bashcompdir)" "$(DESTDIR)$(zshcompdir)" \
		"$(DESTDIR)$(fishcompdir)"
	$(INSTALL) -m 755 $(PROGRAMS) "$(DESTDIR)$(bindir)"
	$(INSTALL) -m 644 lib/mimecodec.h "$(DESTDIR)$(includedir)"
	$(INSTALL) -m 644 $(STATIC) "$(DESTDIR)$(libdir)"
	$(INSTALL) -m 755 $(BUILD)/lib/$(SHARED) "$(DESTDIR)$(libdir)"
	ln -sf $(SHARED) "$(DESTDIR)$(libdir)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(libdir)/$(SHARED_LINK)"
	sed -e 's|@prefix@|$(prefix)|' -e 's|@libdir@|$(libdir)|' -e 's|@includedir@|$(includedir)|' \
		-e 's|@version@|$(VERSION)|' -e 's|@iconv@|$(ICONV_LIBS)|' lib/mimecodec.pc.in \
		>"$(DESTDIR)$(pkgconfigdir)/mimecodec.pc"
	chmod 644 "$(DESTDIR)$(pkgconfigdir)/mimecodec.pc"
	for section in 1 3 7; do \
		$(INSTALL) -m 644 man/*.$$section "$(DESTDIR)$(mandir)/man$$section" || exit; \
	done
	for name in $(FUNCTIONS); do \
		ln -sf mimecodec.3 "$(DESTDIR)$(mandir)/man3/$$name.3" || exit; \
	done
	$(INSTALL) -m 644 cmd/completions/mimecodec.zsh "$(DESTDIR)$(zshcompdir)/_mimecodec"
	for name in $(COMMANDS); do \
		$(INSTALL) -m 644 cmd/completions/mimecodec.bash "$(DESTDIR)$(bashcompdir)/$$name" && \
		$(INSTALL) -m 644 cmd/completions/$$name.fish "$(DESTDIR)$(fishcompdir)" || exit; \
	done

uninstall:
	for name in $(COMMANDS); do \
		rm -f "$(DESTDIR)$(bindir)/$$name" "$(DESTDIR)$(mandir)/man1/$$name.1" \
			"$(DESTDIR)$(bashcompdir)/$$name" "$(DESTDIR)$(fishcompdir)/$$name.fish" || exit; \
	done
	for name in libmimecodec.a $(SHARED) $(SONAME) $(SHARED_LINK); do \
		rm -f "$(DESTDIR)$(libdir)/$$name" || exit; \
	done
	for name in mimecodec $(FUNCTIONS); do \
		rm -f "$(DESTDIR)$(mandir)/man3/$$name.3" || exit; \
	done
	rm -f "$(DESTDIR)$(includedir)/mimecodec.h" "$(DESTDIR)$(pkgconfigdir)/mimecodec.pc" \
		"$(DESTDIR)$(mandir)/man7/mimecodec.7" "$(DESTDIR)$(mandir)/man7/mimecodec-recipes.7" \
		"$(DESTDIR)$(mandir)/man7/mimecodec-changes.7" "$(DESTDIR)$(zshcompdir)/_mimecodec"

DIST = mimecodec-$(VERSION)
dist:
	rm -rf $(BUILD)/$(DIST)
	mkdir -p $(BUILD)/$(DIST)
	cp -R cmd lib man tests Makefile README COPYING .ci .clang-format .clang-tidy $(BUILD)/$(DIST)
	cd $(BUILD) && tar czf $(DIST).tar.gz $(DIST) && rm -rf $(DIST)

include tests/tests.mk
