// A fully parallel decoder for the extended BCH(32,16) code, by Peterson's direct solution.
// Position i < 31 has the locator alpha^i in GF(32); position 31 is the overall parity.
module bch_32_16 (
  input  wire [31:0] received_i,
  output wire [31:0] codeword_o
);

  function [4:0] times(input [4:0] a, input [4:0] b);
    integer i;
    begin
      times = 0;
      for (i = 4; i >= 0; i = i - 1) begin
        times = {times[3:0], 1'b0} ^ (5'b00101 & {5{times[4]}}) ^ (a & {5{b[i]}});
      end
    end
  endfunction

  function [4:0] alpha(input integer power);
    integer i;
    begin
      alpha = 1;
      for (i = 0; i < power % 31; i = i + 1) alpha = times(alpha, 2);
    end
  endfunction

  // The positions that feed one bit of the syndrome S_power.
  function [30:0] taps(input integer power, input integer index);
    integer i;
    for (i = 0; i < 31; i = i + 1) taps[i] = alpha(power * i) >> index;
  endfunction

  wire [4:0] s1, s3, s5;
  genvar j;
  for (j = 0; j < 5; j = j + 1) begin : gen_syndrome
    localparam [30:0] Taps1 = taps(1, j), Taps3 = taps(3, j), Taps5 = taps(5, j);
    assign s1[j] = ^(received_i[30:0] & Taps1);
    assign s3[j] = ^(received_i[30:0] & Taps3);
    assign s5[j] = ^(received_i[30:0] & Taps5);
  end

  // The locator polynomial, multiplied through by its determinant so that nothing is divided.
  wire [4:0] s1_squared = times(s1, s1);
  wire [4:0] c3 = times(s1_squared, s1) ^ s3;
  wire [4:0] c2 = times(s1_squared, s1_squared) ^ times(s1, s3);
  wire [4:0] c1 = times(s1_squared, s3) ^ s5;
  wire [4:0] c0 = times(c3, c3) ^ times(s1, c1);
  wire several = c3 != 0;

  for (j = 0; j < 31; j = j + 1) begin : gen_search
    localparam [4:0] X = alpha(j), X2 = alpha(2 * j), X3 = alpha(3 * j);
    wire root = (times(c3, X3) ^ times(c2, X2) ^ times(c1, X) ^ c0) == 0;
    assign codeword_o[j] = received_i[j] ^ (several ? root : s1 == X);
  end

  assign codeword_o[31] = ^received_i[30:0] ^ (several ? c0 != 0 : s1 != 0);

endmodule
