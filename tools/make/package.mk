# make install, make uninstall   under PREFIX (default /usr/local), staged in DESTDIR if given
# make dist                      the source tarball, in build/
# make deb                       a Debian package, in build/
# make test-install              tries the package, the tarball, a clone and pip; installs nothing for good

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
to_prefix = "$(DESTDIR)$(PREFIX)"
to_lib = "$(DESTDIR)$(LIBDIR)"
to_docs = $(to_prefix)/share/doc/motifstream

# The loader's cache matters only for a real installation into a folder that it searches.
refresh_loader = $(if $(DESTDIR),,$(if $(filter /usr /usr/local,$(PREFIX)),ldconfig 2>/dev/null || :))

RELEASE := motifstream-$(VERSION)
RELEASE_FILES = $(wildcard Makefile *.md LICENSE* .ci .clang-* .flake8 .gitignore pyproject.toml \
    docs include src streams tests tools)
SOURCE_DATE_EPOCH ?= $(shell git log -1 --format=%ct 2>/dev/null || stat -c %Y Makefile)

.PHONY: install uninstall dist deb test-install
install: $(PROGRAM) $(LIBRARIES) $(MANUALS)
	install -D -m 755 $(PROGRAM) $(to_prefix)/bin/motifstream
	install -D -m 644 -t $(to_prefix)/include include/motifstream.h
	install -D -m 644 -t $(to_lib) $(BUILD)/libmotifstream.a $(BUILD)/$(SHARED_NAME)
	ln -sf $(SHARED_NAME) $(to_lib)/$(SONAME)
	ln -sf $(SONAME) $(to_lib)/libmotifstream.so
	@libdir="$(LIBDIR)"; case $$libdir in "$(PREFIX)"/*) libdir='$${prefix}'$${libdir#"$(PREFIX)"};; esac; \
	printf '%s\n' "prefix=$(PREFIX)" "libdir=$$libdir" 'includedir=$${prefix}/include' '' \
	    'Name: motifstream' 'Description: Keeps motif counts current while a network is edited' \
	    'Version: $(VERSION)' 'Cflags: -I"$${includedir}"' 'Libs: -L"$${libdir}" -lmotifstream' \
	    'Libs.private: $(LIBRARY_LIBS)' | install -D -m 644 /dev/stdin $(to_lib)/pkgconfig/motifstream.pc
	install -D -m 644 -t $(to_prefix)/share/man/man1 $(BUILD)/motifstream.1
	install -D -m 644 $(BUILD)/motifstream.bash $(to_prefix)/share/bash-completion/completions/motifstream
	install -D -m 644 -t $(to_docs) $(wildcard README.md CONTRIBUTING.md LICENSE*) tools/example.c
	@install -D -m 644 -t $(to_docs)/docs docs/*.*
	@install -D -m 644 -t $(to_docs)/streams streams/*.*
	@$(refresh_loader)

uninstall:
	rm -f $(to_prefix)/bin/motifstream $(to_prefix)/include/motifstream.h \
	    $(addprefix $(to_lib)/,libmotifstream.a libmotifstream.so $(SONAME) $(SHARED_NAME)) \
	    $(to_lib)/pkgconfig/motifstream.pc $(to_prefix)/share/man/man1/motifstream.1 \
	    $(to_prefix)/share/bash-completion/completions/motifstream
	rm -rf $(to_docs)
	@$(refresh_loader)

dist:
	@mkdir -p $(BUILD)
	@tar --create --sort=name --owner=0 --group=0 --numeric-owner --mode=go=rX \
	    --mtime=@$(SOURCE_DATE_EPOCH) --exclude=__pycache__ --exclude=.mypy_cache \
	    --transform 's,^,$(RELEASE)/,S' --use-compress-program 'gzip -9n' \
	    --file $(BUILD)/$(RELEASE).tar.gz $(RELEASE_FILES)
	@echo $(BUILD)/$(RELEASE).tar.gz

deb: $(PROGRAM) $(LIBRARIES) $(MANUALS)
	@rm -rf $(BUILD)/deb
	@$(MAKE) -s install DESTDIR="$(abspath $(BUILD))/deb/debian/motifstream" PREFIX=/usr \
	    LIBDIR=/usr/lib/$$(dpkg-architecture -qDEB_HOST_MULTIARCH)
	@SOURCE_DATE_EPOCH=$(SOURCE_DATE_EPOCH) tools/package/deb.sh $(BUILD)/deb $(VERSION) \
	    $(BUILD)/motifstream_$(VERSION)_$$(dpkg --print-architecture).deb

test-install: deb dist
	@tests/install/run.sh $(VERSION) $(BUILD)/$(RELEASE).tar.gz \
	    $(BUILD)/motifstream_$(VERSION)_$$(dpkg --print-architecture).deb
