# SPDX-License-Identifier: MIT
# Copies the options and the widget kinds that the daemon's sources declare into a header for
# ssd1327ctl. See common/schema/option.h.
/constexpr Option /, /};$/ {
    line = $0
    sub(/.*constexpr Option [a-z_]+/, "", line)
    sub(/;$/, ",", line)
    options = options line "\n"
}
/^ *WidgetKind[{]"/ {
    split($0, parts, "\"")
    kinds = kinds (kinds == "" ? "" : ", ") parts[2]
}
END {
    print "#pragma once\n#include \"common/schema/option.h\"\nnamespace ssd1327 {"
    print "inline constexpr Option option_table[] = {\n" options "};"
    print "inline constexpr std::string_view widget_kind_names = \"" kinds "\";\n}"
}
