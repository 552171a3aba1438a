// A Hsiao SECDED(22,16) decoder: data in bits 15:0, check bits above. It corrects one error.
module secded_22_16 (
  input  wire [21:0] received_i,
  output wire [21:0] codeword_o
);

  // Each bit's column of the check matrix: three ones for data, spread evenly over the rows.
  localparam [6*22-1:0] Columns = {
    6'o40, 6'o20, 6'o10, 6'o04, 6'o02, 6'o01,
    6'o64, 6'o62, 6'o61, 6'o54, 6'o52, 6'o51, 6'o45, 6'o43,
    6'o34, 6'o32, 6'o31, 6'o26, 6'o23, 6'o16, 6'o15, 6'o07
  };

  function [21:0] row(input integer index);
    integer i;
    for (i = 0; i < 22; i = i + 1) row[i] = Columns[6*i+index];
  endfunction

  wire [5:0] syndrome;
  genvar j;
  for (j = 0; j < 6; j = j + 1) begin : gen_syndrome
    localparam [21:0] Row = row(j);
    assign syndrome[j] = ^(received_i & Row);
  end

  // For one error, a data column's three ones are enough to know it.
  for (j = 0; j < 22; j = j + 1) begin : gen_correct
    localparam [5:0] Column = Columns[6*j+:6];
    wire [5:0] seen = j < 16 ? syndrome & Column : syndrome;
    assign codeword_o[j] = received_i[j] ^ (seen == Column);
  end

endmodule
