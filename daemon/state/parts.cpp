// SPDX-License-Identifier: MIT
#include "state/parts.h"

#include "base/call_error.h"
#include "common/text/utf8.h"
#include "state/checksum.h"

namespace ssd1327d {
namespace {

using Part = RecordReader::Field;

constexpr std::string_view start_of_checksums = "9:checksums";
constexpr std::string_view start_of_parts = "5:parts";
constexpr std::size_t checksum_digits = 8;

/// A client's pixels can imitate thousands of large parts. So the search ends when it has read the
/// file this many times over, which real damage never takes.
constexpr std::size_t most_readings = 64;

std::string checksum_text(std::uint32_t checksum) {
    return fmt::format("{:0{}x}", checksum, checksum_digits);
}

std::string one_field(std::string_view name, std::string_view value) {
    RecordWriter record;
    record.field(name, value);
    return record.bytes();
}

std::string seal_of(std::string_view name, std::uint32_t checksum) {
    return one_field("seal", fmt::format("{} {}", name, checksum_text(checksum)));
}

bool has_right_seal(const Part& part) {
    const std::size_t size = seal_of(part.name, 0).size();
    const std::string_view fields = part.value.substr(0, part.value.size() - size);
    return part.value.size() >= size &&
           part.value.ends_with(seal_of(part.name, checksum_of(fields)));
}

bool is_part_name(std::string_view name) {
    return !name.empty() && name.find_first_not_of("abcdefghijklmnopqrstuvwxyz_") == name.npos;
}

/// The entries of the list of checksums in `front`, or nothing if the list is damaged.
std::optional<std::vector<Part>> read_checksums(std::string_view front) {
    const auto is_entry = [](const Part& entry) {
        return is_part_name(entry.name) && entry.value.size() == checksum_digits &&
               ssd1327::to_number<std::uint32_t>(entry.value, 16).has_value();
    };
    try {
        front.remove_prefix(std::min(front.find(start_of_checksums), front.size()));
        const RecordReader list(RecordReader(front).find("checksums").value_or(""));
        if (!list.fields().empty() && std::ranges::all_of(list.fields(), is_entry)) {
            return list.fields();
        }
        return std::nullopt;
    } catch (const DamagedRecord&) {
        return std::nullopt;
    }
}

/// Tries every place in the file as the start of a part. The inside of an intact part is skipped.
std::vector<Part> search_parts(std::string_view file, const auto& is_intact) {
    std::vector<Part> parts;
    std::uint64_t allowance = std::uint64_t{most_readings} * file.size();
    while (!file.empty()) {
        const auto part = leading_field(file);
        if (part && is_part_name(part->name) && part->value.size() <= allowance) {
            allowance -= part->value.size();
            if (is_intact(*part)) {
                parts.push_back(*part);
                file.remove_prefix(part->value.data() + part->value.size() - file.data());
                continue;
            }
        }
        file.remove_prefix(1);
    }
    return parts;
}

/// Takes only the parts that are listed. A seal is not enough here, since a client's pixels in a
/// damaged layer could hold a whole sealed part.
FoundParts find_listed_parts(std::string_view bytes, std::vector<Part> missing) {
    std::vector<Part> damaged;
    FoundParts found;
    found.intact = search_parts(bytes, [&](const Part& part) {
        if (std::ranges::find(missing, part.name, &Part::name) == missing.end()) {
            return false;
        }
        const std::string checksum = checksum_text(checksum_of(part.value));
        const auto entry = std::ranges::find_if(missing, [&](const Part& listed) {
            return listed.name == part.name && listed.value == checksum;
        });
        if (entry == missing.end()) {
            damaged.push_back(part);
            return false;
        }
        missing.erase(entry);
        return true;
    });
    for (const Part& entry : missing) {
        const auto part = std::ranges::find(damaged, entry.name, &Part::name);
        if (part == damaged.end()) {
            found.losses.push_back(title_of({entry.name, ""}) + ": it is missing from the file");
        } else {
            found.losses.push_back(title_of(*part) + ": its checksum is wrong");
            damaged.erase(part);
        }
    }
    return found;
}

} // namespace

std::string seal_parts(std::string_view parts) {
    const RecordReader reader(parts);
    RecordWriter checksums;
    RecordWriter sealed;
    for (const auto& [name, value] : reader.fields()) {
        const std::uint32_t checksum = checksum_of(value);
        const std::string seal = seal_of(name, checksum);
        checksums.field(name, checksum_text(checksum_of(seal, checksum)));
        sealed.field(name, std::string(value).append(seal));
    }
    RecordWriter file;
    file.field("checksums", checksums);
    file.field("parts", sealed);
    return file.bytes();
}

FoundParts find_parts(std::string_view file) {
    // Even the list of the fullest scene is far shorter than this.
    constexpr std::size_t longest_front = 32 << 10;
    const std::string_view front =
        file.substr(0, std::min(file.find(start_of_parts), longest_front));
    if (auto checksums = read_checksums(front)) {
        return find_listed_parts(file.substr(front.size()), std::move(*checksums));
    }
    const auto is_intact = [front](const Part& part) {
        // A part without a seal can still have its entry in what is left of the list.
        return has_right_seal(part) ||
               front.find(one_field(part.name, checksum_text(checksum_of(part.value)))) !=
                   front.npos;
    };
    return {search_parts(file, is_intact),
            {"the list of parts: it is damaged, so parts may be missing"}};
}

std::string title_of(const RecordReader::Field& part) {
    const std::string title = excerpt(ssd1327::utf8::repair(part.name));
    const auto first = leading_field(part.value);
    return first && first->name == "name" ? title + ' ' + cited(ssd1327::utf8::repair(first->value))
                                          : title;
}

} // namespace ssd1327d
