/** One template a line. ⏎ stands for a line break and ´ for a backtick. */
function lines(strings) {
  const text = strings.raw[0].trim().replaceAll("´", "`");
  return text.split("\n").map((line) => line.replaceAll("⏎", "\n"));
}

export const CASES = {
  "variables and strings": lines`
{$order->number} {$order->notes[0]->number} {$order->{'Order No'}} {$order->nope}|{$order->nope->deeper}|{$nope}|{$list}
{$list[1]} {$list.2} {$list['0']} {$i=1}{$list.$i} {$list[$i+1]} {$list.{$i-1}} {$f='number'}{$order->$f} {$price[0]}
{$i=0}{$list[$i++]}{$list[$i++]}{$i}{$i--}{$i}
{"a $count b ´$order->number´ c {$order->items[1]->sku|lower} $list.0 \$x \"q\" \t\n\\ \d $ { x } 5$"}
{'a $count \' \\ \n {$x}'} {"\x41\101\xC3\xA4"} {"{$count}" === '3'} {true}|{false}|{null}|{1.50} {.5}
{$a=['x'=>1,'y'=>[2,3],5=>'f','g']}{$a.y.1}{$a[6]}{$a['x']}{$a.z.k=4}{$a.y[]=9}{$a|json_encode}
{$a=[1]}{$a[]=2}{$b=$a}{$b[]=3}{$a[]=4}{$a|json_encode}{$b|json_encode}{$new[]='x'}{$new[0]}{$list[]='d'}{$list|count}
{$a.x.y=1}{$b=$a.x}{$a.x.y=2}{$c=$a}{$a.x.y=3}{$b.y}{$c.x.y}{$a.x.y}{$a[]=$a}{$a|json_encode}
{assign var="a" value=1}{assign var=b value = $a+1}{assign "c" "x"}{append var=d value=1}{append var=d value=2 index=k}{$a}{$b}{$c}{$d|json_encode}
{$price|round:1 assign="p"}[{$p}]{$count nofilter}{$smarty.ldelim}{$smarty.rdelim}
{capture name=a}x{$count}{/capture}{capture assign=b}y{/capture}{capture "c"}z{/capture}{capture append=d}w{/capture}{$smarty.capture.a}{$b}{$smarty.capture.c}{$d.0}`,
  operators: lines`
{1+2*3} {(1+2)*3} {7/2} {6/2} {7%3} {7 mod 4} {2**3} {-$count} {0.1+0.2} {1/3} {$price*3} {100000*1000000000} {100000.0*1000000000} {0.00001}
{9223372036854775807+1} {"4012345678901"+1} {"12 kg"*2} {"1,5"*2} {$none+1} {0.0001} {-0.0} {99999999999999.9}
{if $zero}a{elseif $blank}b{else if "0.0"}c{else}d{/if}{if $nothing}e{else}f{/if}{if ($count)}g{/if}
{1 <> 2}{1 eq 1}{1 ne 2}{1 neq 2}{2 gt 1}{1 lt 2}{1 ge 1}{1 gte 1}{1 le 1}{1 lte 1}|{1 and 0}|{1 or 0 and 0}|{1 xor 1}|{if not $zero}n{/if}
{if 4 is even}a{/if}{if 3 is odd}b{/if}{if 4 is not odd}c{/if}{if 9 is div by 3}d{/if}{if 9 is not div by 2}e{/if}{if 4 is even by 2}f{/if}{if $count+1 is even && 3 is odd by 3}g{/if}
{isset($order->number)}|{isset($none)}|{isset($list[1],$nope)}|{empty($zero)}|{empty($list)}|{!empty($order->nope)}
{($count>2) ? 'many' : 'few'} {(int)"12.7"} {(float)"1.50"} {(string)5 === "5"} {(bool)"0"}
{'row'|cat:$count+1} {1+2|cat:0} {1+(2|cat:0)} {'x'|cat:1*2+3} {!$zero|cat:'a'} {(int)$price|cat:'x'} {'a'|cat:'b' == 'ab'} {1|cat:2+3|cat:4}
{1+$list|count} {!$nothing|count} {-3|abs} {-$half|round} {$list|@count > 2}
{"00340434161094042557" == "00340434161094042558"}|{"007" == "7"}|{"1e3" == "1000"}|{[1,2] == [1,2]}|{[1] === ['1']}|{$order == $order}`,
  loops: lines`
{foreach from=$order->items key=k item=row}{$k}:{$row->sku};{/foreach}{foreach $order->items[0]->article as $k => $v}{$k}={$v}{/foreach}
{foreach $list as $v}{$v@first}|{$v@last}|{$v@index}|{$v@iteration}|{$v@total}|{$v@key};{/foreach}{$v}{$v@total}
{foreach from=$list item=v name=n}{$smarty.foreach.n.first}|{$smarty.foreach.n.last}|{$smarty.foreach.n.index}|{$smarty.foreach.n.iteration};{/foreach}{$smarty.foreach.n.total}
{foreach $nothing as $v}x{foreachelse}none{/foreach}{foreach $nope as $v}x{foreachelse}none{/foreach}{foreach $price as $v}{$v}{/foreach}
{$v='before'}{$k='key'}{foreach $list as $k=>$v}{/foreach}{$v}{$k}{foreach $list as $count}{/foreach}{$count}
{foreach $list as $v}{if $v=='a'}{continue}{/if}{$v}{break}{/foreach}{foreach $list as $v}{foreach $list as $w}{$v}{$w}{break 2}{/foreach}{/foreach}
{foreach from=$list item=$v}{$v}{/foreach}{foreach $list as $v}{$list[]=$v}{/foreach}{$list|count}
{for $i=1 to 3}{$i}{$i@last}{/for}{for $i=6 to 1 step -2}{$i}{/for}{for $i=1 to 0}x{forelse}none{/for}{$i=0}{while $i<3}{$i++}{/while}`,
  "text and newlines": [
    "a\r\n{$count}\r\nb\r{if 1}\r\nc{/if}\r\n",
    ...lines`
{$count}⏎{$a=1}⏎{assign var=b value=1}⏎⏎{if 1}⏎x⏎{else}⏎y⏎{/if}⏎z{if 0}⏎{elseif 1}⏎e{/if} ⏎
{foreach $list as $v}⏎  {$v}⏎{/foreach}⏎{$count assign=x}⏎{capture}⏎c⏎{/capture}⏎{$smarty.capture.default}⏎
a{* c *}⏎b{* c⏎d *} ⏎{if 1}{* c *}⏎⏎c{/if}{$count}{* c *}⏎⏎d
{ldelim}⏎{rdelim}⏎{literal}⏎{$x}{literal}{/literal}{/literal}⏎{if 1}{literal}⏎x{/literal}{/if}{ldelim}⏎
{ "a": {⏎"b": {} } } <?xml version="1.0"?>⏎<a/><?php echo 1 ?>⏎
{cdata}⏎a{$count}⏎{/cdata}⏎{escapeXml}⏎<{$name}>{/escapeXml}⏎x
{strip}⏎  a  b ⏎  {$count} ⏎ {if 1} c⏎{/if}⏎{/strip}⏎d
{strip}<a>   <b⏎  id="1"⏎  d="2">⏎  x  {$count} <i>  {$count}</i>⏎ {* c *} </b>⏎</a>{/strip}`,
  ],
  SimpleXML: lines`
{$xml->item->name}|{$xml->item[1]->name}|{$xml->item[2]->name}|{$xml['id']}|{$xml.id}|{$xml->item['sku']}|{$xml->item[1]['sku']}|{$xml->{'order-id'}}|{$xml->nope->deeper}|{$xml->item.1.sku}
{foreach $xml->item as $k=>$v}{$k}{$v['sku']}{$v@index}{$v@last}{$v@total}{foreach $v as $f=>$t}{$f}={$t};{/foreach}{/foreach}{foreach $xml->nope as $v}x{foreachelse}none{/foreach}
{foreach $xml as $k=>$v}{$k}:{if $v}T{else}F{/if}{if empty($v)}E{/if} {/foreach}
{foreach ['void','space','flag','zero','nope','item'] as $n}{$n}:{if $xml->$n}T{/if}{if empty($xml->$n)}E{/if}{if $xml->$n == ''}B{/if}{if $xml->$n == null}N{/if}{if $xml->$n == 0}Z{/if}[{$xml->$n|default:'d'}]{$xml->$n|count} {/foreach}
{if $xml['blank']}T{/if}{if empty($xml['blank'])}E{/if}{if $xml->item['main']}T{/if}{if empty($xml->item['main'])}E{/if}{if $xml['nope']}T{/if}{isset($xml['nope'])}|{isset($xml['id'])}
{$p=$xml->item->price}{$p == 0}|{$p == 0.5}|{$p == '0.5'}|{$p > 0}|{$p === '0.50'}|{$p*3}|{$p|string_format:'%.2f'}|{$xml->item[1]->price+1}|{isset($xml->void)}|{isset($xml->nope)}|{isset($xml->nope->deeper)}|{isset($xml->item[5])}
{$xml->zero == $xml->item->stock}|{$xml->item[0] == $xml->item[0]}|{$xml->void == $xml->zero}|{(string)$xml->zero == (string)$xml->item->stock}
{count($xml)} {count($xml->item)} {$xml->item[0]|count} {$xml->item->count()} {$xml->getName()} {$xml->item->attributes()->sku} {$xml->day|date_format:'%d.%m.'}
{foreach $xml->item->children() as $k=>$v}{$k}{/foreach}{foreach $xml->item->attributes() as $k=>$v}{$k}={$v}{/foreach}{$xml->day->__toString()}
{$xml->item[0]|json_encode}{$xml->item[0]|debug_print_var}{$xml->item[0]|dump}`,
  "text modifiers": lines`
{$name|upper}{$name|lower}{$name|cat:1:'x'}{$words|capitalize}|{$words|capitalize:true}|{$words|capitalize:false:true}
{$words|truncate:20}|{$words|truncate:19:''}|{$words|truncate:18:'…':true}|{$words|truncate:21:'..':true:true}|{$words|truncate}|{$name|truncate:2}|{'😀😀😀😀'|truncate:3:''}
{$name|replace:'ü':'ue'}{$name|replace: "&": '$&'}{$name|replace:['ü','ö']:['ue','oe']}{$name|replace:['<','>']:''}
{$words|wordwrap:20}|{$words|wordwrap:4:'/':true}|{$lines|wordwrap:5:'/'}|{'a   b  cd e '|wordwrap:2}
{'ä-1 ß'|regex_replace:'/\W/u':''}{'ä-1 ß'|regex_replace:'/[^\w ]/u':''}{"a\xC2\xA0 b"|regex_replace:'/\s+/u':'_'}{'aä1-'|regex_replace:'/[[:digit:]\w]/u':'.'}
{$nope|default:'a'}{$blank|default:'b'}{$zero|default:'c'}{$none|default}{$nope|default:$none:'d'}
{$lines|strip}{$lines|strip:'_'}{$lines|nl2br}{$lines|indent}{$lines|indent:2:'-'}{'aüb'|spacify:'.'}{$name|count_characters}{$name|count_characters:true}{$words|count_words}
{'<p>a</p> b < c'|strip_tags}|{'<p class="x">a</p> b < c'|strip_tags:false}|{$zero|strip_tags}
[{'  a '|trim}][{'007'|ltrim:'0'}][{'a;;'|rtrim:';'}][{'12a3'|trim:'0..9'}]{$name|strlen} {$name|mb_strlen}
{$name|substr:0:7}|{$name|substr:-4}|{$name|substr:3:-2}|{$name|substr:99}|{$name|mb_substr:1:3}|{$name|mb_substr:-3}
[{'ü'|str_pad:5}][{7|str_pad:4:'0':0}][{'a'|str_pad:6:'xy':2}]{'ab'|str_repeat:2}{str_replace('a','b','aa')}
{$name|strpos:'&'}|{strpos($name,'#') === false}|{$name|strstr:'<'}|{$name|strstr:'<':true}|{str_contains($name,'&')}{str_starts_with($name,'M')}{str_ends_with($name,'x')}
{$name|strtoupper}{$words|strtolower}{$words|ucfirst}{$name|md5}{$name|base64_encode}
{$name|escape}{$name|escape:'htmlall'}{'é€ÿ–½'|escape:'htmlall'}{'&amp; & &zz; &#39;'|escape:'html':'UTF-8':false}{$name|escape:'url'}{'a b/c'|escape:'urlpathinfo'}{$name|escape:'quotes'}
{$name|cat:$lines:'</s><script><!-- \\'|escape:'javascript'}{$name|htmlspecialchars}{'a b~*'|urlencode}{'a b~*'|rawurlencode}
{$e='&lt;&auml;&#039;&apos;&amp;lt;&#x3c;&euro;&zz;'}{$e|unescape}{$e|decodeHtmlEntities}{$e|decodeHtmlSpecialChars}{'&auml;&lt;'|unescape:'htmlall'}{'&uuml;'|html_entity_decode}{'a%20b'|unescape:'url'}
{'AB-1x23'|pregreplace:'/[^0-9]/':''} {$name|regex_replace:'/(\w+) & /':'$1+\1 $9'} {'aAa'|regex_replace:'#a#i':'b':2} {'abc'|regex_replace:'/x*/':'-'} {$lines|regex_replace:"/[\r\t\n]+/":" "} {preg_match('/^\d+$/','12')}{preg_replace('/\p{Lu}/u','_',$name)}
{$name|escapeXml}{$lines|escapeXml}{$name|cdata}{$name|quoteCsv}{$name|quoteCsv:"'"}{$lines|replaceLineBreaks}{$lines|replaceLineBreaks:'|'}{'a<br>b<br/>c<br />d<BR>'|br2nl}{$lines|cat:$name|encodeUrl}{'%C3%A4+%2x'|decodeUrl}
{$original|replace:"old":"new"|getxml assign="changed"}{$changed->b}`,
  "number and array modifiers": lines`
{foreach ['%d','%05d','%-5d|','%-05d','%+d','%.2f','%.0f','%08.3f','%f','%s','%6s','%.3s',"%'*8s",'%x','%X','%b','%o','%u','%.2e','%1$s%%'] as $f}{foreach [$price,-2.5,0.125,1.005,0.5,7,'x',-0.001] as $v}{$v|string_format:$f} {/foreach}{/foreach}{sprintf('%s-%c',1,65)}
{foreach [$price,1234567.891,-0.004,1.005,2.5,-2.5,0,1.955,'5.055'] as $v}{$v|number_format} {$v|number_format:2:',':'.'} {$v|number_format:2:'.':''} {$v|round} {$v|round:2} {$v|round:-2} {$v|floor} {$v|ceil} {$v|abs} {$v|intval} {$v|floatval};{/foreach}
{$price|is_numeric}|{'1,5'|is_numeric}|{$none|is_null}|{$price|is_string}|{$count|strval|is_string}|{$zero|boolval}|{$list|is_array}|{is_array($order)}
{$list|count}{sizeof($list)}{$none|count}{$price|count}{in_array('b',$list)}|{in_array('1',[1],true)}|{array_key_exists(1,$list)}|{min(3,'2')}{max([1,5])}{[1,'2.5']|array_sum}
{','|explode:'a,b,,c'|json_encode}{explode(',','a,b,c',2)|json_encode}{explode(',','a,b,c',-1)|json_encode}{'-'|implode:$list}{join('+',['k'=>1]|array_keys)}{['k'=>1]|array_values|json_encode}
{$order|json_encode}{$name|json_encode}{[1.0,1000000000000000.0,0.1+0.2,null,true,[],1000000000000000000000.0]|json_encode}{$order|json_encode:448}{$name|json_encode:256}
{$rows|@debug_print_var}{[$words,$lines,null,true,1.5]|debug_print_var}{$order|dump}{[$name,null,false,1.0,-2]|dump}`,
  dates: lines`
{foreach ['2026-07-05','2026-01-05 13:04:05','2026-12-31T23:30:00Z','2026-07-05T01:02:03.456-05:00','5.7.2026','05.07.2026 08:09','07/05/2026','2026/07/05','05-07-2026','5 July 2026','Jul 5, 2026 1:02 pm','Sun, 05 Jul 2026 10:00:00 +0000','20260705130405',1783200000,'20260705','2026-02-30','2026-03-29 02:30','2026-10-25 02:30','2026-01-31 +1 month','2026-03-28 12:00 +1 day -2 hours','0000-00-00','',null] as $d}{$d|date_format:'%Y-%m-%d %H:%M:%S'};{/foreach}
{$d='2027-01-02 03:04:05'}{$d|date_format}|{$d|date_format:'%a %A %b %h %B %d %D %e %F %G %I %j %k %l %n %p %P %r %R %t %T %u %V %w %x %X %y %% %-d'}
{'2027-01-02 15:04:05'|date_format:'d j D l N w z W o F M m n t Y y a A g G h H i s v u e P O Z U c r \T'}{$blank|date_format:'d.m.Y':'2026-01-02'}
{'2026-07-05'|strtotime} {strtotime('+2 weeks',1783200000)} {strtotime('tomorrow',1783200000)} {'nonsense'|strtotime} {date('Y-m-d',1783200000)} {time() > 0}`,
  "whole documents": [
    `<?xml version="1.0"?>
<order date="{$order->date|date_format:'%d.%m.%Y'}">
{$weight = 0}
{foreach from=$order->items key=n item=line}{* one element a line *}
  <line n="{$n+1}" quantity="{$line->quantity|string_format:'%d'}">{$line->sku|escapeXml}</line>
  {$weight = $weight + $line->quantity * $line->article->weight}
{/foreach}
{if $order->notes}<note>{$order->notes[0]->number}</note>{/if}
<weight>{$weight}</weight>
</order>
`,
    `{assign var="previous" value=0}{assign var="isFirst" value=1}
<auftrag_list>{foreach from=$rows key=n item=row}{if $previous <> $row->order and $isFirst == 0}
</auftrag>
{/if}
{if $previous <> $row->order or $isFirst == 1}
<auftrag>{$isFirst = 0}{$previous= $row->order}
<datum>{$row->day|date_format:"%Y-%m-%d"}</datum>{/if}
<nummer>{$row->sku|escape:"html"}</nummer>
{/foreach}</auftrag></auftrag_list>`,
    `{assign var="at" value = 0}
{foreach from=$xml->item item=item}
{assign var="stock" value=$xml->item[$at++]->stock}
{"stock of '{$item->name}' is $stock"};{if !($item->bin)}main{else}{$item->bin}{/if}
{/foreach}`,
  ],
};
