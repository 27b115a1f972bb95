# SPDX-License-Identifier: MIT
"""Chips that misbehave, for Hardware.quirk. Each rewrites the traffic on I2C or SPI into what
makes the simulator's sound SSD1327 do the same."""

DC = 0x100
PARAMETERS = {0x15: 2, 0x75: 2, 0x26: 7, 0x27: 7, 0xB8: 15} | dict.fromkeys(
    [0x81, 0xA0, 0xA1, 0xA2, 0xA8, 0xAB, 0xB1, 0xB3, 0xB5, 0xB6, 0xBC, 0xBE, 0xD5, 0xFD], 1)


class CommandQuirk:
    """Passes each whole command through change()."""

    def __init__(self):
        self.data = False
        self.command = []

    def __call__(self, line):
        words = line.split()
        if words[1] == "drive" and int(words[2], 16) & DC:
            self.data = bool(int(words[3], 16) & DC)
        elif words[1] == "spi" and not self.data:
            words[-1] = self.commands(words[-1])
        elif words[1] == "i2c":
            words[2:] = [word[:5] + self.commands(word[5:]) if word[3:5] == "00" else word
                         for word in words[2:]]
        return " ".join(words)

    def commands(self, digits):
        changed = []
        for byte in bytes.fromhex(digits):
            self.command.append(byte)
            if len(self.command) > PARAMETERS.get(self.command[0], 0):
                changed += self.change(self.command)
                self.command = []
        return bytes(changed).hex()


class ColumnAddressResetsRow(CommandQuirk):
    rows = []

    def change(self, command):
        self.rows = command if command[0] == 0x75 else self.rows
        return command + self.rows if command[0] == 0x15 else command


class IgnoresStartLine(CommandQuirk):
    def change(self, command):
        return [0xA1, 0] if command[0] == 0xA1 else command


class ScrollsBackward(CommandQuirk):
    def change(self, command):
        return [command[0] ^ 1, *command[1:]] if command[0] in (0x26, 0x27) else command


class OffsetGoesTheOtherWay(CommandQuirk):
    def change(self, command):
        return [0xA2, -command[1] % 128] if command[0] == 0xA2 else command


def misses_repeated_starts(line):
    """Hears only the first message of a call."""
    return " ".join(line.split()[:3]) if " i2c " in line else line


def stays_in_data_until_a_stop(line):
    """After data, takes the rest of the call as data too."""
    words = line.split()
    for i, word in enumerate(words):
        if words[1] == "i2c" and i >= 2 and word[3:5] == "40":
            return " ".join(words[:i] + [word + "".join(later[3:] for later in words[i + 1:])])
    return line
