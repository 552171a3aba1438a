// NAME_bus_controller with its block RAM. That module describes the ports.
module NAME_bus #(
  parameter Depth       = 256,
  parameter InitFile    = "",
  parameter AddressBits = 8,
  parameter Pipelined   = 0,
  parameter N           = 54,
  parameter K           = 32
) (
  input  wire                 clk_i,
  input  wire                 rst_i,
  input  wire                 request_i,
  input  wire                 confirm_i,
  input  wire                 write_i,
  input  wire [AddressBits:0] address_i,
  input  wire [K/8-1:0]       mask_i,
  input  wire [K-1:0]         data_i,
  output wire                 accept_o,
  input  wire                 cancel_i,
  output wire                 response_o,
  output wire                 error_o,
  output wire [K-1:0]         data_o,
  output wire                 irq_o,
  output wire                 fatal_o
);

  wire ram_enable, ram_write;
  wire [AddressBits-1:0] ram_address;
  wire [N-1:0] ram_write_word, ram_read_word;

  NAME_bus_controller #(
    .Depth      (Depth),
    .AddressBits(AddressBits),
    .Pipelined  (Pipelined)
  ) u_controller (
    .clk_i           (clk_i),
    .rst_i           (rst_i),
    .request_i       (request_i),
    .confirm_i       (confirm_i),
    .write_i         (write_i),
    .address_i       (address_i),
    .mask_i          (mask_i),
    .data_i          (data_i),
    .accept_o        (accept_o),
    .cancel_i        (cancel_i),
    .response_o      (response_o),
    .error_o         (error_o),
    .data_o          (data_o),
    .irq_o           (irq_o),
    .fatal_o         (fatal_o),
    .ram_enable_o    (ram_enable),
    .ram_write_o     (ram_write),
    .ram_address_o   (ram_address),
    .ram_write_word_o(ram_write_word),
    .ram_read_word_i (ram_read_word)
  );

  NAME_ram_array #(
    .Depth      (Depth),
    .InitFile   (InitFile),
    .AddressBits(AddressBits)
  ) u_array (
    .clk_i          (clk_i),
    .read_i         (ram_enable),
    .read_address_i (ram_address),
    .read_word_o    (ram_read_word),
    .write_i        (ram_write),
    .write_address_i(ram_address),
    .write_word_i   (ram_write_word)
  );

endmodule
