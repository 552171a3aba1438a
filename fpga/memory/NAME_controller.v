// An ECC memory controller for any synchronous single-port RAM of Depth words of N bits. Its bus
// side is that of NAME_obi, which describes it.
//
// While ram_en_o is high, the RAM writes if ram_we_o is high, and otherwise returns the word in
// the next cycle. In other cycles ram_rdata_i is ignored.
module NAME_controller #(
  parameter Depth       = 256,
  parameter InitFile    = "",  // After power-up, copy this image from a ROM to the RAM.
  parameter Clear       = 0,   // If 1, write 0 to every word after power-up.
  // Do not override the rest.
  parameter AddressBits = Depth > 1 ? $clog2(Depth) : 1,
  parameter N           = 54,
  parameter K           = 32,
  parameter ByteBits    = $clog2(K / 8)
) (
  input  wire                          clk_i,
  input  wire                          rst_i,

  input  wire                          req_i,
  output wire                          gnt_o,
  input  wire [AddressBits+ByteBits:0] addr_i,   // Byte address. Top bit: the registers.
  input  wire                          we_i,
  input  wire [K/8-1:0]                be_i,
  input  wire [K-1:0]                  wdata_i,
  output wire                          rvalid_o,
  output wire [K-1:0]                  rdata_o,
  output wire                          err_o,

  output wire                          irq_o,    // High while an enabled STATUS bit is set.
  output wire                          fatal_o,  // Sticky: a bus access hit an uncorrectable word.

  output wire                          ram_en_o,
  output wire                          ram_we_o,
  output wire [AddressBits-1:0]        ram_addr_o,
  output wire [N-1:0]                  ram_wdata_o,
  input  wire [N-1:0]                  ram_rdata_i
);

  wire unused_address = |addr_i[ByteBits-1:0];

  NAME_bus_controller #(
    .Depth      (Depth),
    .AddressBits(AddressBits),
    .Pipelined  (1),
    .Load       (Clear != 0 || InitFile != ""),
    .InitFile   (InitFile)
  ) u_controller (
    .clk_i           (clk_i),
    .rst_i           (rst_i),
    .request_i       (req_i),
    .confirm_i       (req_i),
    .write_i         (we_i),
    .address_i       (addr_i[AddressBits+ByteBits:ByteBits]),
    .mask_i          (be_i),
    .data_i          (wdata_i),
    .accept_o        (gnt_o),
    .cancel_i        (1'b0),
    .response_o      (rvalid_o),
    .error_o         (err_o),
    .data_o          (rdata_o),
    .irq_o           (irq_o),
    .fatal_o         (fatal_o),
    .ram_enable_o    (ram_en_o),
    .ram_write_o     (ram_we_o),
    .ram_address_o   (ram_addr_o),
    .ram_write_word_o(ram_wdata_o),
    .ram_read_word_i (ram_rdata_i)
  );

endmodule
