// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * A board with two panels, for the system test: one on a SPI controller, with D/C on GPIO25 and
 * reset on GPIO27, and one at 0x3d on an I2C adapter. The kernel's own spidev, i2c-dev and GPIO
 * character device sit on top. It also has a keypad, which evdev serves.
 *
 * What each panel's pins see is written in the trace format to one of QEMU's debug consoles. These
 * are bare I/O ports, so the host has every byte at once, up to the moment of power-off.
 */
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/gpio/machine.h>
#include <linux/i2c.h>
#include <linux/input.h>
#include <linux/io.h>
#include <linux/module.h>
#include <linux/spi/spi.h>

#define SPI_PORT 0xe9
#define I2C_PORT 0xea
#define I2C_ADDRESS 0x3d
#define LINE_COUNT 28

static bool stall;
module_param(stall, bool, 0644);
MODULE_PARM_DESC(stall, "SPI transfers hang while this is set");

static unsigned int requests;
module_param(requests, uint, 0444);
MODULE_PARM_DESC(requests, "How often a GPIO line was requested");

static struct input_dev *keypad;

static int plug_keypad(void)
{
	struct input_dev *device = input_allocate_device();
	int error;

	if (!device)
		return -ENOMEM;
	device->name = "testboard";
	input_set_capability(device, EV_KEY, KEY_RIGHT);
	input_set_capability(device, EV_KEY, KEY_DOWN);
	input_set_capability(device, EV_KEY, KEY_ENTER);
	error = input_register_device(device);
	if (error)
		input_free_device(device);
	else
		keypad = device;
	return error;
}

static int press_key(const char *text, const struct kernel_param *param)
{
	unsigned int code;
	int error = kstrtouint(text, 0, &code);

	if (error)
		return error;
	if (!keypad)
		return plug_keypad();
	input_report_key(keypad, code, 1);
	input_sync(keypad);
	input_report_key(keypad, code, 0);
	input_sync(keypad);
	return 0;
}

static const struct kernel_param_ops press_ops = { .set = press_key };
module_param_cb(press, &press_ops, NULL, 0200);
MODULE_PARM_DESC(press, "The first write plugs the keypad in; later ones press the key with that code");

static int hold_key(const char *text, const struct kernel_param *param)
{
	static unsigned int held;
	unsigned int code;
	int error = kstrtouint(text, 0, &code);

	if (error)
		return error;
	if (!keypad)
		return -ENODEV;
	if (held)
		input_report_key(keypad, held, 0);
	if (code)
		input_report_key(keypad, code, 1);
	input_sync(keypad);
	held = code;
	return 0;
}

static const struct kernel_param_ops hold_ops = { .set = hold_key };
module_param_cb(hold, &hold_ops, NULL, 0200);
MODULE_PARM_DESC(hold, "The key with this code stays down until the next write; 0 is none");

/* The bits of ssd1327::Pins. */
static const u16 pin_at_line[LINE_COUNT] = { [25] = 0x0100, [27] = 0x0200 };

static DEFINE_MUTEX(record_lock);
static DECLARE_BITMAP(outputs, LINE_COUNT);
static DECLARE_BITMAP(levels, LINE_COUNT);

static __printf(2, 3) void record(u16 port, const char *format, ...)
{
	char text[64];
	va_list args;

	va_start(args, format);
	outsb(port, text, vscnprintf(text, sizeof(text), format, args));
	va_end(args);
}

static void record_bytes(u16 port, const u8 *bytes, size_t count)
{
	char text[2];

	while (count--) {
		hex_byte_pack(text, *bytes++);
		outsb(port, text, sizeof(text));
	}
}

static int spi_transfer_one(struct spi_controller *controller, struct spi_device *device,
			    struct spi_transfer *transfer)
{
	/* cs_change holds CS after a message's last transfer, and raises it after any other. */
	bool hold = spi_transfer_is_last(controller, transfer) == transfer->cs_change;

	while (READ_ONCE(stall))
		msleep(100);
	if (!transfer->tx_buf)
		return -EINVAL;

	mutex_lock(&record_lock);
	record(SPI_PORT, "%llu spi %u %d ", ktime_get_ns(), transfer->speed_hz, hold);
	record_bytes(SPI_PORT, transfer->tx_buf, transfer->len);
	record(SPI_PORT, "\n");
	mutex_unlock(&record_lock);
	return 0;
}

static int i2c_xfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	int i;

	for (i = 0; i < count; i++)
		if (messages[i].addr != I2C_ADDRESS || messages[i].flags & I2C_M_RD)
			return -EREMOTEIO;

	mutex_lock(&record_lock);
	record(I2C_PORT, "%llu i2c", ktime_get_ns());
	for (i = 0; i < count; i++) {
		record(I2C_PORT, " %02x:", messages[i].addr);
		record_bytes(I2C_PORT, messages[i].buf, messages[i].len);
	}
	record(I2C_PORT, "\n");
	mutex_unlock(&record_lock);
	return count;
}

static u32 i2c_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static int line_request(struct gpio_chip *chip, unsigned int line)
{
	requests++;
	return 0;
}

static int line_get_direction(struct gpio_chip *chip, unsigned int line)
{
	return test_bit(line, outputs) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int line_get(struct gpio_chip *chip, unsigned int line)
{
	return test_bit(line, levels);
}

static void line_set(struct gpio_chip *chip, unsigned int line, int high)
{
	u16 pin = pin_at_line[line];

	assign_bit(line, levels, high);
	if (!pin)
		return;
	mutex_lock(&record_lock);
	record(SPI_PORT, "%llu drive %04x %04x\n", ktime_get_ns(), pin, high ? pin : 0);
	mutex_unlock(&record_lock);
}

/* As on a Raspberry Pi, an output stays driven after its user has gone. */
static int line_output(struct gpio_chip *chip, unsigned int line, int high)
{
	set_bit(line, outputs);
	line_set(chip, line, high);
	return 0;
}

static const struct i2c_algorithm i2c_algorithm = {
	.master_xfer = i2c_xfer,
	.functionality = i2c_functionality,
};

static struct i2c_adapter i2c_adapter = {
	.owner = THIS_MODULE,
	.name = "testboard",
	.algo = &i2c_algorithm,
	.nr = 1,
};

static const char *line_names[LINE_COUNT];

static struct gpio_chip gpio_chip = {
	.owner = THIS_MODULE,
	.label = "testboard",
	.base = -1,
	.ngpio = LINE_COUNT,
	.names = line_names,
	.can_sleep = true,
	.request = line_request,
	.get_direction = line_get_direction,
	.direction_output = line_output,
	.get = line_get,
	.set = line_set,
};

static int add_spi(struct device *board)
{
	/* spidev binds to a list of chips, of which this is one. */
	struct spi_board_info panel = { .modalias = "dh2228fv", .max_speed_hz = 125000000 };
	struct spi_controller *controller = __devm_spi_alloc_controller(board, 0, false);
	int error;

	if (!controller)
		return -ENOMEM;
	controller->bus_num = 0;
	controller->num_chipselect = 1;
	controller->mode_bits = SPI_CPOL | SPI_CPHA | SPI_CS_HIGH;
	controller->bits_per_word_mask = SPI_BPW_MASK(8);
	controller->transfer_one = spi_transfer_one;
	error = spi_register_controller(controller);
	if (error)
		return error;
	return spi_new_device(controller, &panel) ? 0 : -ENODEV;
}

static int add_gpio(struct device *board)
{
	int line, error;

	for (line = 0; line < LINE_COUNT; line++)
		line_names[line] = kasprintf(GFP_KERNEL, "GPIO%d", line);
	gpio_chip.parent = board;
	error = gpiochip_add_data(&gpio_chip, NULL);
	if (error)
		return error;

	/* A line that is busy, as it is on a Raspberry Pi with SPI on. */
	error = PTR_ERR_OR_ZERO(gpiochip_request_own_desc(&gpio_chip, 8, "spi0 CS0",
							  GPIO_ACTIVE_HIGH, GPIOD_OUT_HIGH));
	requests = 0;
	return error;
}

/* There is no exit function: the board stays until the machine goes. */
static int __init testboard_init(void)
{
	struct device *board = root_device_register("testboard");

	if (IS_ERR(board))
		return PTR_ERR(board);
	i2c_adapter.dev.parent = board;
	return add_gpio(board) ?: add_spi(board) ?: i2c_add_numbered_adapter(&i2c_adapter);
}
module_init(testboard_init);

MODULE_DESCRIPTION("SPI, I2C and GPIO that record their traffic");
MODULE_LICENSE("Dual MIT/GPL");
